// Runs one case twice, the second time inside an action, where the plugin does the most.
// A case is a file in cases/ whose default export takes `log`, and may be async. It must not throw.
import { createPinia, defineStore } from 'pinia'
import { createApp } from 'vue'

const cases = import.meta.glob('./cases/*.js', { import: 'default' })
const lines = []
const text = (value) =>
  value instanceof Error
    ? `${value.name}: ${value.message}`
    : (JSON.stringify(value) ?? typeof value)
const log = (...values) => void lines.push(values.map(text).join(' '))

addEventListener('error', ({ error }) => log('uncaught', error))
addEventListener('unhandledrejection', ({ reason }) => log('unhandled', reason))
addEventListener('rejectionhandled', ({ reason }) => log('handled late', reason))
for (const level of ['warn', 'error']) console[level] = (first) => log(level, String(first))

/** The page reports an unhandled rejection in a task of its own. */
async function settle() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resume) => setTimeout(resume))
}

const pinia = createPinia()
createApp({}).use(pinia)
const runner = defineStore('runner', { actions: { run: (body) => body(log) } })(pinia)

window.runCase = async (name) => {
  const body = await cases[`./cases/${name}`]()
  await body(log)
  await settle()
  log('inside an action')
  await runner.run(body)
  await settle()
  return lines
}
