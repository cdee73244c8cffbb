/** `npm run bench`. After `--`, a word picks the cases whose names have it, long ones too. `--long` runs all, for longer. */
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { build } from 'vite'
import { run, runPackage } from '../scripts/setup/run.js'
import type { Named } from './case'
import { compare } from './compare'

const { values: flags, positionals } = parseArgs({
  options: { long: { type: 'boolean' } },
  allowPositionals: true,
})
const wanted = positionals.join(' ').toLowerCase()

/** Each in new processes, because one process may be lucky in how its code was compiled. */
const RUNS = flags.long ? 5 : 3
const ROUNDS = flags.long ? 80 : 30
/** The heap varies far less than time. */
const MEMORY_RUNS = flags.long ? 5 : 1

async function bundle(mode: string): Promise<string> {
  await build({
    configFile: false,
    logLevel: 'error',
    define: {
      'process.env.NODE_ENV': JSON.stringify(mode),
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    build: {
      outDir: `.cache/bench/${mode}`,
      minify: false,
      rolldownOptions: { external: [/^node:/] },
      lib: { entry: 'bench/cases.ts', formats: ['es'], fileName: 'cases' },
    },
  })
  return resolve(`.cache/bench/${mode}/cases.js`)
}

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1]!
const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(value < 0.01 ? 2 : 3)
const time = (ns: number): string =>
  ns < 1e3 ? `${figure(ns)} ns` : ns < 1e6 ? `${figure(ns / 1e3)} µs` : `${figure(ns / 1e6)} ms`

const files = { production: await bundle('production'), development: await bundle('development') }
const { cases, memoryCases } = (await import(
  pathToFileURL(files.production).href
)) as typeof import('./cases')

function report({ name, target, least }: Named, values: number[], times = ''): void {
  const middle = median(values)
  const spread = `${figure(Math.min(...values))}–${figure(Math.max(...values))}`
  const limit = target !== undefined ? `≤ ${target}` : least !== undefined ? `≥ ${least}` : ''
  const isMissed = middle > (target ?? Infinity) || middle < (least ?? 0)
  const verdict = isMissed ? `${limit}, **missed**` : limit
  console.log(`| ${name} | ${figure(middle)} | ${spread} | ${verdict} | ${times} |`)
}

const isWanted = ({ name, long }: Named): boolean =>
  name.toLowerCase().includes(wanted) && (!long || !!flags.long || !!wanted)

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}\n`)
console.log('| Work | Median | Spread | Target | Ours, peer |\n|---|---|---|---|---|')
for (const each of cases.filter(isWanted)) {
  const file = each.development ? files.development : files.production
  const runs: [ours: number, peer: number][] = []
  while (runs.length < RUNS) runs.push(await compare(file, each.name, ROUNDS))
  const times = [0, 1].map((side) => time(median(runs.map((both) => both[side]!))))
  report(
    each,
    runs.map(([ours, peer]) => ours / peer),
    times.join(', '),
  )
}
for (const each of memoryCases.filter(isWanted)) {
  const args = ['--expose-gc', '--import', 'tsx', 'bench/memory.ts', files.production, each.name]
  const measure = (): number =>
    Number(run(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }))
  report(each, Array.from({ length: MEMORY_RUNS }, measure))
}

if ('chromium'.includes(wanted)) {
  if (flags.long) process.env.TREELINE_BENCH_LONG = '1'
  runPackage('tsx', ['scripts/release/package.ts'], { stdio: ['ignore', 'ignore', 'inherit'] })
  const config = ['--config', 'bench/chromium/playwright.config.ts']
  const only = flags.long || wanted ? [] : ['--grep-invert', '@long']
  runPackage('@playwright/test', ['test', ...config, ...only])
}
