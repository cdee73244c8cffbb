/**
 * Writes fixtures/ with the code of the first release, commit a5b8911. Check that commit out
 * elsewhere, build it, and run `npx tsx tests/released/write-fixtures.ts <its folder>`.
 */
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { described, KINDS, startApp } from './apps'
import { pageWithPanel } from './page'

const released = resolve(process.argv[2])
const save = (name, text) => writeFileSync(new URL(`fixtures/${name}`, import.meta.url), text)

const entry = resolve('.cache/released-entry.js')
writeFileSync(
  entry,
  `export { default } from '${released}/dist/runtime/bundler/index.js'
  export * from '${released}/dist/runtime/bundler/devtools.js'`,
)
const [{ output }] = await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    write: false,
    lib: { entry, formats: ['es'] },
    rolldownOptions: { external: ['vue', '@vue/devtools-api'], output: { minify: true } },
  },
})
save('runtime.js', `// vuex-treeline at a5b8911. See ../write-fixtures.ts.\n${output[0].code}`)

const { exports, scripts } = JSON.parse(readFileSync(`${released}/package.json`, 'utf8'))
const names = { paths: Object.keys(exports), scripts: Object.keys(scripts), exports: {} }
for (const name of ['index', 'helpers', 'devtools', 'playwright']) {
  const types = readFileSync(`${released}/dist/runtime/types/${name}.d.ts`, 'utf8')
  names.exports[name] = Array.from(types.matchAll(/^export (?:type )?\{(.*?)\}/gm))
    .flatMap(([, list]) => list.split(','))
    .map((each) => each.trim().split(' ').at(-1))
}
save('names.json', `${JSON.stringify(names)}\n`)

const { default: Treeline, record } = await import('./fixtures/runtime.js')
const { readRecording } = await import(`${released}/model/recording/file.ts`)
const { finish } = await import(`${released}/model/job.ts`)
const { writeSnapshot } = await import(`${released}/panel/files/snapshot.ts`)
// A stack would put this machine's paths in the files.
Error.stackTraceLimit = 0
const page = pageWithPanel()
Object.assign(globalThis, { window: page.window })

for (const kind of KINDS) {
  const app = startApp(kind, Treeline)
  const recorder = record(app.root, { name: kind })
  const listed = await page.listed(kind)
  const send = (command) => listed.send(command)
  const keys = (...path) => path.map((key) => ({ in: 'prop', node: 0, key }))
  const steps = [
    ...app.steps,
    () => send({ command: 'edit', path: keys('cart', 'note'), value: { value: 'edited' } }),
    async () => {
      await send({ command: 'pause', paused: true })
      await app.buy(5)
      await send({ command: 'pause', paused: false })
    },
    // An object that has been frozen since it was written cannot travel, which gives a warning.
    async () => {
      const before = await send({ command: 'scan' })
      app.cart().picked.quantity++
      Object.freeze(app.cart().picked)
      recorder.travel(before)
      recorder.resume()
    },
  ]
  // What the app itself held, as the measure of what a reader finds in the file.
  const states = {}
  for (const step of steps) {
    await step()
    states[await send({ command: 'scan' })] = described(app.state())
  }
  const text = recorder.export()
  const recording = finish(readRecording(text))
  save(`${kind}.treeline.json`, text)
  save(`${kind}.state.json`, writeSnapshot(recording.at(recording.newest)))
  save(`${kind}.held.json`, `${JSON.stringify(states, null, 1)}\n`)
  recorder.stop()
}
process.exit()
