/** A Playwright fixture that reads a page's recordings, and attaches them to a test that fails. */
import { writeFile } from 'node:fs/promises'
import { dirname, relative } from 'node:path'
import {
  test as base,
  type BrowserContext,
  type Fixtures,
  type Page,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type TestInfo,
} from '@playwright/test'
import { fileNameOf } from '../../model/files/file-name'
import { readRecording } from '../../model/files/file'
import { finish } from '../../model/job'
import { bugsOf, type BugKind } from '../../model/queries/problems/bugs'
import { storyOf } from '../../model/queries/story'
import { openRecording, type OpenedRecording } from '../open-recording'
import { PageReplay, type Replay } from './replay'

export { expect } from '@playwright/test'
export type { Replay }

export interface Treeline {
  /** The page's recording now, or with `name` that of one of its stores. */
  recording(options?: { name?: string; page?: Page }): Promise<OpenedRecording>
  /** Its entries, oldest first. */
  entries(options?: { name?: string; page?: Page }): Promise<OpenedRecording['entries']>
  /** The page's races, uncaught errors and failed actions so far, or those of one kind, in words. */
  bugs(kind?: BugKind): Promise<string[]>
}

const NO_RECORDER = 'The page has no recorder. Serve a development build, or call record(store).'

interface Exported {
  name: string
  text: string
}

/** Runs in the page. */
async function exportAll(withImages: boolean): Promise<Exported[]> {
  type Recorder = {
    history: { info: { name: string } }
    beforeExport?(): Promise<unknown>
    export(): string
  }
  const lists = (window as unknown as Record<symbol, Set<() => Recorder[]> | undefined>)[
    Symbol.for('vuex-treeline.recorders')
  ]
  const recorders = [...(lists ?? [])].flatMap((list) => list())
  if (withImages) await Promise.all(recorders.map((recorder) => recorder.beforeExport?.()))
  return recorders.map((recorder) => ({
    name: recorder.history.info.name,
    text: recorder.export(),
  }))
}

async function exportsOf(page: Page, withImages = false): Promise<Exported[]> {
  // A lazy frame has no address until it is scrolled to, and code sent to it waits until then.
  const frames = page.frames().filter((frame) => frame.url() !== '')
  const exported = frames.map((frame) =>
    frame.evaluate(exportAll, withImages).catch((error) => {
      if (frame.isDetached() && !page.isClosed()) return []
      throw error
    }),
  )
  return (await Promise.all(exported)).flat()
}

/** A page that hangs must not hold up the report of its own failure. */
const PATIENCE_MS = 10_000

const attached = new WeakSet<TestInfo>()

async function attachOnFailure(context: BrowserContext, testInfo: TestInfo): Promise<void> {
  if (testInfo.status === 'passed' || testInfo.status === 'skipped' || attached.has(testInfo))
    return
  attached.add(testInfo)
  let count = 0
  for (const page of context.pages().filter((each) => !each.url().startsWith('devtools:'))) {
    const late = new Promise<never>((_, reject) =>
      setTimeout(reject, PATIENCE_MS, new Error('the page did not answer')).unref(),
    )
    try {
      for (const { name, text } of await Promise.race([exportsOf(page, true), late])) {
        const file = fileNameOf(count++ ? `${name}-${count}` : name, 'treeline.json')
        await writeFile(testInfo.outputPath(file), text)
        await testInfo.attach(file, {
          path: testInfo.outputPath(file),
          contentType: 'application/json',
        })
        const path = JSON.stringify(relative('.', testInfo.outputPath(file)))
        await testInfo.attach(file.replace(/json$/, 'txt'), {
          body: storyOf(finish(readRecording(text)), path).join('\n'),
          contentType: 'text/plain',
        })
      }
    } catch (error) {
      testInfo.annotations.push({
        type: 'treeline',
        description: `No recording from ${new URL(page.url()).origin}: ${(error as Error).message}`,
      })
    }
  }
}

async function provide(
  { page: own }: PlaywrightTestArgs,
  use: (treeline: Treeline) => Promise<void>,
): Promise<void> {
  const recording: Treeline['recording'] = async ({ name, page = own } = {}) => {
    const all = (await exportsOf(page)).map(({ text }) => openRecording(text))
    const found = all.filter(({ stores }) => name === undefined || stores.includes(name))
    if (found.length === 1) return name === undefined ? found[0]! : found[0]!.store(name)
    if (all.length === 0) throw new Error(NO_RECORDER)
    const names = all.flatMap(({ stores }) => stores.map((each) => JSON.stringify(each)))
    throw new Error(`Choose a store with { name }. The page has: ${names.join(', ')}.`)
  }
  const bugs: Treeline['bugs'] = async (kind) => {
    const all = (await exportsOf(own)).map(({ text }) => finish(readRecording(text)))
    if (all.length === 0) throw new Error(NO_RECORDER)
    if ((kind ?? 'error') === 'error' && all.every(({ page }) => page.events.length === 0))
      throw new Error('The page’s errors are not recorded. Use the Vite plugin, or { page: true }.')
    return all.flatMap(bugsOf).flatMap((bug) => (bug.kind === (kind ?? bug.kind) ? bug.text : []))
  }
  await use({ recording, bugs, entries: async (options) => (await recording(options)).entries })
}

interface OwnFixtures {
  treeline: Treeline
  replay: Replay
}

/**
 * To add to a `test` of your own.
 * @example const test = base.extend(treelineFixtures)
 */
export const treelineFixtures: Fixtures<
  OwnFixtures,
  object,
  PlaywrightTestArgs & PlaywrightTestOptions
> = {
  treeline: provide,
  async replay({ page, baseURL }, use, { file }) {
    const replay = new PageReplay(page, dirname(file), baseURL)
    await use(replay)
    replay.check()
  },
  // An automatic fixture would launch a browser for a test that uses none. Both are wrapped, as a
  // later `extend` may replace either one.
  async context({ context }, use, testInfo) {
    await use(context)
    await attachOnFailure(context, testInfo)
  },
  async page({ page }, use, testInfo) {
    await use(page)
    await attachOnFailure(page.context(), testInfo)
  },
}

/** @example test('pays', async ({ page, treeline }) => { … await treeline.entries() }) */
export const test = base.extend<OwnFixtures>(treelineFixtures)
