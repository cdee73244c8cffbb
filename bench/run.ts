/** `npm run bench`, or `npm run bench -- jump` for the cases whose names have that text. */
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { buildExtension } from '../scripts/setup/builds.js'
import { run, runPackage } from '../scripts/setup/run.js'
import type { Case } from './case'
import { compare } from './compare'

/** Each in new processes, because one process may be lucky in how its code was compiled. */
const RUNS = 5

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

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1]!
const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(value < 0.01 ? 2 : 3)
const time = (ns: number): string =>
  ns < 1e3 ? `${figure(ns)} ns` : ns < 1e6 ? `${figure(ns / 1e3)} µs` : `${figure(ns / 1e6)} ms`

const files = { production: await bundle('production'), development: await bundle('development') }
const { cases, memoryCases } = (await import(
  pathToFileURL(files.production).href
)) as typeof import('./cases')

function report(
  { name, target }: Pick<Case, 'name' | 'target'>,
  values: number[],
  times = '',
): void {
  const middle = median(values)
  const spread = `${figure(Math.min(...values))}–${figure(Math.max(...values))}`
  const verdict = target === undefined ? '' : `≤ ${target}${middle > target ? ', **missed**' : ''}`
  console.log(`| ${name} | ${figure(middle)} | ${spread} | ${verdict} | ${times} |`)
}

const isWanted = ({ name }: { name: string }): boolean => name.toLowerCase().includes(wanted)

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}\n`)
console.log('| Work | Median | Spread | Target | Ours, peer |\n|---|---|---|---|---|')
for (const each of cases.filter(isWanted)) {
  const file = each.development ? files.development : files.production
  const runs: [ours: number, peer: number][] = []
  while (runs.length < RUNS) runs.push(await compare(file, each.name))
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
  report(each, Array.from({ length: RUNS }, measure))
}

if ('chromium'.includes(wanted)) {
  buildExtension('chrome')
  runPackage('@playwright/test', ['test', '--config', 'bench/chromium/playwright.config.ts'])
}
