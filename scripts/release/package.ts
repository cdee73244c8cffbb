/** Writes everything that is handed out to release/. */
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { join, relative, sep } from 'node:path'
import { zipSync } from 'fflate'
import about from '../../package.json' with { type: 'json' }
import { buildAll } from '../setup/builds.js'
import { run, runNpm, runPackage } from '../setup/run.js'

function zip(name: string, base: string, files: string[]): void {
  const contents = files.map((file) => [file.split(sep).join('/'), readFileSync(join(base, file))])
  writeFileSync(
    `release/treeline-${name}-${about.version}.zip`,
    zipSync(Object.fromEntries(contents)),
  )
}

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))

/** From a copy with no `prepare` script. Only an install from git needs that, and npm warns of it. */
function pack(): void {
  const copy = '.cache/package'
  rmSync(copy, { recursive: true, force: true })
  for (const path of [...about.files, 'README.md', 'LICENSE'])
    cpSync(path, join(copy, path), { recursive: true })
  const scripts = { ...about.scripts, prepare: undefined }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...about, scripts }, null, 2))
  runNpm(['pack', `./${copy}`, '--pack-destination', 'release', '--loglevel', 'error'])
}

if (!process.argv.includes('--built')) buildAll()
rmSync('release', { recursive: true, force: true })
mkdirSync('release')

pack()
for (const browser of ['chrome', 'firefox'])
  zip(browser, `dist/${browser}`, filesIn(`dist/${browser}`))
zip('source', '.', run('git', ['ls-files', '-z'], { stdio: 'pipe' }).split('\0').filter(Boolean))
copyFileSync('dist/viewer/index.html', 'release/treeline-viewer.html')

const tarball = `release/${about.name}-${about.version}.tgz`
runPackage('publint', ['run', tarball, '--strict'])
runPackage('@arethetypeswrong/cli', [
  tarball,
  '--entrypoints',
  '.',
  'helpers',
  'devtools',
  'playwright',
])
console.log(
  readdirSync('release')
    .map((file) => `release/${file}`)
    .join('\n'),
)
