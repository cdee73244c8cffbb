import { ref } from 'vue'
import { countTurns } from './parts/turns.js'

const asked = ref(0)
function build(query) {
  asked.value++
  return query
}
async function send(query) {
  asked.value++
  return query
}

export default async (log) => {
  const turns = countTurns(log)
  const callback = (first, second) => first + second
  const check = (given) => log(given === callback, given.length, given.name)
  const rules = { then: check, catch: check, finally: check }
  rules.then(callback)
  rules.catch(callback)
  rules?.finally(callback)

  class Watched extends Promise {
    then(given, other) {
      log('own then', given === callback)
      return super.then(given, other)
    }
  }
  Watched.resolve(1).then(callback)
  Object.assign(Promise.resolve(), { catch: check }).catch(callback)

  class Hidden {
    #then = check
    run = () => this.#then(callback)
  }
  new Hidden().run()

  const query = { then: (resolve) => resolve(log('the query runs')) }
  log(build(query) === query)
  await send(query)

  const none = undefined
  log(none?.load().then(callback), none?.then(callback).catch(callback))
  await turns
}
