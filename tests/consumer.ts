import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { build } from 'vite'

export const CONSUMER = resolve('.cache/consumer')

export function write(name, text) {
  const file = `${CONSUMER}/${name}`
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
  return file
}

/** What a Node program prints, errors too. */
export function node(args, env = {}) {
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    cwd: CONSUMER,
    encoding: 'utf8',
    env: { ...process.env, NODE_ENV: 'development', ...env },
  })
  return `${stdout}${stderr}${status ? `exit ${status}` : ''}`.trim()
}

/** The compiler's complaints about a folder. */
export function typeCheck(folder, options = {}, flags = [], compiler = 'typescript') {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
    ...options,
  }
  return node([
    resolve(`node_modules/${compiler}/bin/tsc`),
    '-p',
    write(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions })),
    ...flags,
  ])
}

/** A production bundle of some code, without Vue. */
export async function bundle(name, code) {
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    root: CONSUMER,
    define: { 'process.env.NODE_ENV': '"production"', __VUE_PROD_DEVTOOLS__: 'false' },
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: write(name, code), external: ['vue'] },
    },
  })
  return output[0].code
}
