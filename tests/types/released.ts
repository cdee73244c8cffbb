/** Every option and member of the first release's recorder and fixture, as a program of then used it. */
import { test as base, type Page } from '@playwright/test'
import { createPinia } from 'pinia'
import { createStore } from 'vuex-treeline'
import {
  openRecording,
  record,
  treeline,
  treelinePinia,
  type OpenedEntry,
  type OpenedRecording,
  type RecordedEntry,
  type RecordOptions,
  type StoreRecorder,
} from 'vuex-treeline/devtools'
import { expect, test, treelineFixtures, type Treeline } from 'vuex-treeline/playwright'

const options: RecordOptions[] = [
  {},
  { name: 'shop', maxBytes: 1_000_000, redact: 'auth.token' },
  { redact: /password/i },
  { redact: (path, value) => path.at(-1) === 'pin' && typeof value === 'string' },
  { redact: ['auth.token', /password/i, (path) => path.length > 3] },
]
const store = createStore({ devtools: false, plugins: [treeline(), treeline(options[1])] })
createPinia().use(treelinePinia()).use(treelinePinia(options[2]))

export const recorder: StoreRecorder = record(store, options[3])
record(createPinia())
export const calls: void[] = [recorder.travel(0), recorder.resume(), recorder.stop()]

export function read(entry: RecordedEntry): [number, string, number] {
  const cause: number | undefined = entry.cause
  const names: (string | undefined)[] = [entry.type, entry.path, entry.from?.join('/')]
  const isCall = entry.kind === 'mutation' || entry.kind === 'action' || entry.kind === 'miss'
  return [cause ?? entry.seq, isCall ? names.join() : entry.kind, entry.time]
}
recorder.entries.map(read)

const text: string = recorder.export()
export const files: OpenedRecording[] = [text, new ArrayBuffer(0), new Uint8Array()].map(
  openRecording,
)
export const count: number = files[0].stateAt(1).count + files[0].stateAt<{ n: number }>(0).n
export const failed: OpenedEntry[] = files[0].entries.filter(
  (entry) => entry.status === 'rejected' && entry.payload !== undefined && read(entry),
)

async function look(fixture: Treeline, page: Page): Promise<void> {
  const recording: OpenedRecording = await fixture.recording({ name: 'shop', page })
  const entries: readonly OpenedEntry[] = await fixture.entries()
  expect(entries).toEqual(recording.entries)
}
test('with the fixture', ({ treeline, page }) => look(treeline, page))
base.extend(treelineFixtures)('with its own test', ({ treeline, page }) => look(treeline, page))
