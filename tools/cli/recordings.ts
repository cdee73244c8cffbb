/** Reads what FILE names: a recording file, or a page of the app behind a dev server. */
import { statSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import * as v from 'valibot'
import { readRecording } from '../../model/files/file'
import { checkFileSize } from '../../model/files/file-text'
import { finish } from '../../model/job'
import { BASE } from '../../model/messages/dev-server'
import { masked } from '../../model/redaction/redact-recording'
import type { Recording } from '../../model/replica/recording'
import { namedStore } from '../../runtime/open-recording'
import { runningServers } from '../server/running'

/** What a question is about. */
export interface Asked {
  /** That of the chosen store, if there is one. */
  recording: Recording
  /** With every store, and with the screen, which belongs to none of them. */
  whole: Recording
  /** Whether each line of the answer says which store it is of. */
  namesStores: boolean
}

export interface Choice {
  store?: string
  /** Counts from 1, newest first. */
  page?: number
}

/** Longer than the server waits for a page. */
const PATIENCE_MS = 60_000

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

const answerSchema = v.object({
  treeline: v.literal('recordings'),
  pages: v.array(v.object({ files: v.array(v.string()), error: v.optional(v.string()) })),
})

/** The panel's address, if the text names a server and not a file. */
export function addressOf(text: string): URL | undefined {
  const whole = /^(localhost|[\d.]+|\[[\da-f:]+\]):\d+([/?]|$)/i.test(text)
    ? `http://${text}`
    : text
  if (!/^https?:\/\//i.test(whole)) return undefined
  if (!URL.canParse(whole)) throw new Error(`${text} is not an address.`)
  return new URL(BASE + new URL(whole).search, whole)
}

/** Whether a command's first word says what to ask, and is not a filter, a path or a text. */
export function isSource(word: string): boolean {
  const found = word.length < 256 && statSync(word, { throwIfNoEntry: false })
  const looksLikeFile = /^-$|\.(json|gz)$|^\.{0,2}[/\\]/.test(word)
  return looksLikeFile || !!addressOf(word) || (!!found && !found.isDirectory())
}

export function runningServer(warn: (message: string) => void): string {
  const [first, ...others] = runningServers(process.cwd())
  if (!first)
    throw new Error(
      'No dev server with Treeline’s plugin runs in this project. Start it, or name a recording.',
    )
  if (others.length) warn(`This is ${first}. Name another by its address: ${others.join(', ')}.`)
  return first
}

export async function readBytes(file: string): Promise<Buffer> {
  if (file === '-') return buffer(process.stdin)
  try {
    checkFileSize((await stat(file)).size)
    return await readFile(file)
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException
    throw new Error(`Cannot read ${file}: ${FILE_ERRORS[code] ?? message.replace(/\.$/, '')}.`, {
      cause: error,
    })
  }
}

async function askServer(address: URL): Promise<v.InferOutput<typeof answerSchema>> {
  const response = await fetch(new URL(`recordings${address.search}`, address), {
    method: 'POST',
    redirect: 'manual',
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch((error: Error) => {
    const why = (error.cause as NodeJS.ErrnoException | undefined)?.code ?? error.message
    throw new Error(`Cannot reach ${address.origin} (${why}). Is the dev server running?`)
  })
  if (response.status === 403)
    throw new Error(`${address.origin} refused: ${(await response.text()).slice(0, 200)}`)
  const answer = v.safeParse(answerSchema, await response.json().catch(() => undefined))
  if (!answer.success)
    throw new Error(`${address.origin} is not a dev server with Treeline’s plugin.`)
  return answer.output
}

/** From the recording, where a secret in an address is hidden. */
function lastAddress({ page }: Recording): string {
  const event = page.events.findLast((each) => each.kind === 'route' || each.kind === 'load')
  return event?.url ?? 'a page'
}

/** One recording of a running app, as a file: by default, that of the newest page which has the store. */
export async function readApp(
  address: URL,
  { store, page }: Choice,
  warn: (message: string) => void,
): Promise<{ text: string; recording: Recording }> {
  const { pages } = await askServer(address)
  if (pages.length === 0)
    throw new Error(`No page of the app is open. Open ${address.origin} in a browser.`)
  const all = pages.toReversed().flatMap(({ files, error }) => {
    if (error) warn(`A page is left out. ${error}`)
    return files.map((text) => ({ text, recording: finish(readRecording(text)) }))
  })
  if (all.length === 0)
    throw new Error('No open page gave a recording. Does the app have any state yet?')
  const namesOf = ({ stores }: Recording): string[] => stores.map(({ name }) => name)
  const list = all
    .map(
      ({ recording }, at) =>
        `${at + 1} is ${lastAddress(recording)} (${namesOf(recording).join(', ')})`,
    )
    .join('; ')
  const chosen = page
    ? all[page - 1]
    : (all.find(({ recording }) => namesOf(recording).includes(store!)) ?? all[0])
  if (!chosen) throw new Error(`There is no page ${page}. Page ${list}.`)
  if (!page && all.length > 1)
    warn(`This is page ${all.indexOf(chosen) + 1}. Choose another with --page: ${list}.`)
  return chosen
}

export async function readAsked(
  given: string | undefined,
  choice: Choice,
  warn: (message: string) => void,
): Promise<Asked> {
  const source = given ?? runningServer(warn)
  const address = addressOf(source)
  const whole = address
    ? (await readApp(address, choice, warn)).recording
    : finish(masked(finish(readRecording(await readBytes(source)))))
  const recording = choice.store === undefined ? whole : namedStore(whole, choice.store)
  return { recording, whole, namesStores: !!address || !recording.onlyStore }
}
