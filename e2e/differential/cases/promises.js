import { ref } from 'vue'
import { countTurns } from './parts/turns.js'

function useRequests(log) {
  const calls = ref(0)
  let pending
  function watchedOnce() {
    calls.value++
    const promise = Promise.reject(new Error('shown by the app'))
    promise.catch(log)
    return promise
  }
  function ignored() {
    calls.value++
    return Promise.reject(new Error('ignored'))
  }
  function shared() {
    calls.value++
    return (pending ??= Promise.resolve('shared'))
  }
  function cancellable() {
    calls.value++
    return Object.defineProperty(Promise.resolve('cancellable'), 'cancel', { value: () => 'stop' })
  }
  async function adopts(promise) {
    calls.value++
    return promise
  }
  async function overridden(promise) {
    try {
      calls.value++
      return promise
    } finally {
      // eslint-disable-next-line no-unsafe-finally -- the case is about this
      return
    }
  }
  return { watchedOnce, ignored, shared, cancellable, adopts, overridden }
}

export default async (log) => {
  const requests = useRequests(log)
  const turns = countTurns(log)
  requests.watchedOnce()
  requests.ignored()
  log(requests.shared() === requests.shared(), requests.cancellable().cancel())
  requests.shared().then(log)
  requests.adopts(Promise.resolve('adopted')).then(log).finally(log)
  requests.adopts(Promise.reject(new Error('caught'))).catch(log)
  requests.adopts(Promise.reject(new Error('not caught')))
  requests.overridden(Promise.reject(new Error('dropped'))).then(log)
  Promise.resolve('skips a handler')
    .then(undefined, log)
    .then(...[log])
  log(await Promise.any([Promise.reject(1), requests.shared()]))
  await turns
}
