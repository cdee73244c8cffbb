import { countTurns } from './parts/turns.js'

export default async (log) => {
  const turns = countTurns(log, 60)
  function* letters() {
    try {
      log(yield 'a')
      yield Promise.resolve('b').then((letter) => letter + letter)
    } finally {
      log('letters closed')
    }
  }
  async function* pages() {
    try {
      yield* letters()
      yield await Promise.reject(new Error('no more pages'))
    } finally {
      log('pages closed', await 0)
    }
  }
  outer: for await (const page of pages())
    for await (const letter of letters()) {
      log(page, letter)
      if (page === 'a') continue outer
      break outer
    }
  try {
    for await (const page of pages()) log(page)
  } catch (error) {
    log(error)
  }
  await turns
}
