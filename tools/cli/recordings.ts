/** Reads what FILE names: a recording file, or the stores of the app behind a dev server. */
import { readFile, stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import * as v from 'valibot'
import { readRecording } from '../../model/files/file'
import { checkFileSize } from '../../model/files/file-text'
import { finish } from '../../model/job'
import { BASE } from '../../model/messages/dev-server'
import type { Recording } from '../../model/replica/recording'

export interface Store {
  recording: Recording
  /** Only for a running app, which may have several. No two have the same name. */
  name?: string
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
  pages: v.array(
    v.object({ url: v.string(), files: v.array(v.string()), error: v.optional(v.string()) }),
  ),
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

async function readApp(address: URL, warn: (message: string) => void): Promise<Store[]> {
  const { pages } = await askServer(address)
  if (pages.length === 0)
    throw new Error(`No page of the app is open. Open ${address.origin} in a browser.`)
  const names = new Set<string>()
  const stores = pages.flatMap(({ url, files, error }) => {
    if (error) warn(`${url} is left out. ${error}`)
    return files.map((file) => {
      const recording = finish(readRecording(file))
      let { name } = recording.info
      for (let count = 2; names.has(name); count++) name = `${recording.info.name} (${count})`
      names.add(name)
      return { recording, name }
    })
  })
  if (stores.length === 0)
    throw new Error('No open page gave a recording. Does the app have any state yet?')
  return stores
}

export async function readStores(
  source: string,
  only: string | undefined,
  warn: (message: string) => void,
): Promise<Store[]> {
  const address = addressOf(source)
  const stores: Store[] = address
    ? await readApp(address, warn)
    : [{ recording: finish(readRecording(await readBytes(source))) }]
  const names = stores.map(({ name, recording }) => name ?? recording.info.name)
  if (only === undefined) return stores
  if (!names.includes(only))
    throw new Error(`No store is called "${only}". The stores are: ${names.join(', ')}.`)
  return [stores[names.indexOf(only)]!]
}
