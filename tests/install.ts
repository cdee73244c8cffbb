import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import about from '../package.json' with { type: 'json' }
import { run, runPackage } from '../scripts/setup/run.js'
import { CONSUMER } from './consumer'

const PLUGINS = ['vuex-persistedstate', 'vuex-persist', 'vuex-module-decorators', 'vuex-pathify']

/** Packs everything, and unpacks the tarball under both its names, beside plugins that import `vuex`. */
export default function install() {
  runPackage('tsx', ['scripts/release/package.ts', '--built'])
  rmSync(CONSUMER, { recursive: true, force: true })
  for (const name of ['vuex', 'vuex-treeline']) {
    const folder = `${CONSUMER}/node_modules/${name}`
    mkdirSync(folder, { recursive: true })
    run('tar', [
      '-xzf',
      `release/${about.name}-${about.version}.tgz`,
      '-C',
      folder,
      '--strip-components=1',
    ])
  }
  for (const name of PLUGINS)
    cpSync(`node_modules/${name}`, `${CONSUMER}/node_modules/${name}`, { recursive: true })
  cpSync('node_modules/vuex', `${CONSUMER}/real/node_modules/vuex`, { recursive: true })
  writeFileSync(`${CONSUMER}/package.json`, '{ "type": "module" }')
}
