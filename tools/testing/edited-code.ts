/** Runs edited code in the test's own page, beside the plugin's side of that page. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterAll, afterEach, beforeEach, onTestFinished, vi } from 'vitest'
import { ref } from 'vue'
import { compileScript, parse } from 'vue/compiler-sfc'
import { openRecording, track } from 'vuex-treeline/devtools'
import { pageRecorders } from '../../runtime/agent/window'
import { start } from '../../runtime/vite-client'
import { transform } from '../transform'

mkdirSync('.cache', { recursive: true })
const folder = resolve(mkdtempSync('.cache/transform-'))
globalThis.__treeline = globalThis.client = start({}, undefined, '')
afterAll(() => rmSync(folder, { recursive: true }))
beforeEach(() => void track('start', ref(0)))
afterEach(() => pageRecorders().forEach((recorder) => recorder.stop()))

let count = 0
export const edit = (code, file) =>
  transform(code, 'file.js', { isApp: true, hotUpdates: false, refs: { file } })

/** Runs a module, edited unless `file` is null. */
export function load(code, file) {
  const path = join(folder, `${count++}.js`)
  const edited = file === null ? code : (edit(code, file)?.code ?? code)
  writeFileSync(
    path,
    edited.replace(`import __treeline from 'virtual:treeline'`, 'const __treeline = client'),
  )
  return import(path)
}

/** The same for a single-file component with `<script setup>`. */
export async function loadComponent(text, file) {
  const { descriptor } = parse(text, { filename: file })
  const { content } = compileScript(descriptor, { id: file, inlineTemplate: true })
  return (await load(content, file)).default
}

export const refsRecorder = () =>
  pageRecorders().find(({ history }) => history.info.name === 'refs')
export const recording = () => openRecording(refsRecorder().export())
export const stateOf = (file) => recording().stateAt(recording().entries.length)[file]
export const settle = () => new Promise((resume) => setTimeout(resume))

/** Only in a browser do the stores share a recorder. Stops the one that is running. */
export function passForBrowser() {
  const agent = vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue('Browser')
  onTestFinished(() => agent.mockRestore())
  refsRecorder().stop()
}
