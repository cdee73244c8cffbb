/** `npm run bench`, or `npm run bench -- jump` for the cases whose names have that text. */
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { buildExtension } from '../scripts/setup/builds.js'
import { run, runPackage } from '../scripts/setup/run.js'

const wanted = process.argv[2]?.toLowerCase() ?? ''

async function bundle(mode: string): Promise<string> {
  await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode), __VUE_PROD_DEVTOOLS__: 'false' },
    build: {
      outDir: `.cache/bench/${mode}`,
      minify: false,
      lib: { entry: 'bench/cases.ts', formats: ['es'], fileName: 'cases' },
    },
  })
  return resolve(`.cache/bench/${mode}/cases.js`)
}

const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(value < 0.01 ? 2 : 3)
const time = (ns: number): string =>
  ns < 1e3 ? `${figure(ns)} ns` : ns < 1e6 ? `${figure(ns / 1e3)} µs` : `${figure(ns / 1e6)} ms`

const files = { production: await bundle('production'), development: await bundle('development') }
const { cases, memoryCases } = (await import(
  pathToFileURL(files.production).href
)) as typeof import('./cases')

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}\n`)
console.log('| Work | Median | Spread | Target | Ours, peer |\n|---|---|---|---|---|')
for (const each of [...cases, ...memoryCases].filter(({ name }) =>
  name.toLowerCase().includes(wanted),
)) {
  const file = 'development' in each ? files.development : files.production
  const output = run(
    process.execPath,
    ['--expose-gc', '--import', 'tsx', 'bench/measure.ts', file, each.name],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  )
  const { values, nanoseconds = [] } = JSON.parse(output) as {
    values: number[]
    nanoseconds?: number[]
  }
  values.sort((a, b) => a - b)
  const median = values[values.length >> 1]!
  const verdict =
    each.target === undefined ? '' : `≤ ${each.target}${median > each.target ? ', **missed**' : ''}`
  console.log(
    `| ${each.name} | ${figure(median)} | ${figure(values[0]!)}–${figure(values.at(-1)!)} | ${verdict} | ${nanoseconds.map(time).join(', ')} |`,
  )
}

if ('chromium'.includes(wanted)) {
  buildExtension('chrome')
  runPackage('@playwright/test', ['test', '--config', 'bench/playwright.config.ts'])
}
