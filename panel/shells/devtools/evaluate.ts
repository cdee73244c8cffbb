/** Runs our own code in the inspected page, by DevTools' right to. */
import { evalInFirefox } from './inspected-window'

interface Refusal {
  description?: string
  details?: unknown[]
  value?: string
}

/** What only Chromium has. */
interface ChromiumWindow {
  eval(
    code: string,
    options: { frameURL?: string },
    done: (result: unknown, refusal?: Refusal) => void,
  ): void
  getResources?(done: (resources: Resource[]) => void): void
  onResourceAdded?: { addListener(listener: (resource: Resource) => void): void }
}

interface Resource {
  url: string
  type?: string
}

const inspected = (globalThis as { chrome?: { devtools: { inspectedWindow: ChromiumWindow } } })
  .chrome?.devtools.inspectedWindow
const chromium = inspected?.getResources ? inspected : undefined

/** Code that is sent to a frame as it comes or goes may get no answer at all. */
const PATIENCE_MS = 5000

function run(code: string, frameURL?: string): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    setTimeout(reject, PATIENCE_MS, new Error('The page did not answer. It may be busy or paused.'))
    if (chromium) chromium.eval(code, frameURL ? { frameURL } : {}, (...answer) => resolve(answer))
    else evalInFirefox(code).then(resolve, reject)
  })
}

function reasonOf({ description, details = [], value }: Refusal = {}): string {
  let next = 0
  return value ?? description?.replace(/%s/g, () => String(details[next++] ?? '')) ?? ''
}

/** Rejects with what the code threw, or with the browser's reason for not running it. */
export async function evaluate(expression: string, frameUrl?: string): Promise<unknown> {
  // As text, since browsers differ in what they can pass back.
  const guarded = `(() => { try { return JSON.stringify({ value: ${expression} }) } catch (error) { return JSON.stringify({ error: String(error?.message ?? error) }) } })()`
  const [text, refusal] = await run(guarded, frameUrl)
  if (typeof text !== 'string')
    throw new Error(`DevTools may not run code here. ${reasonOf(refusal as Refusal)}`.trim())
  const { value, error } = JSON.parse(text) as { value?: unknown; error?: string }
  if (error !== undefined) throw new Error(String(error))
  return value
}

const MOST_FRAMES = 50
const frameUrls = new Set<string>()

function addFrame({ url, type }: Resource): void {
  if (type !== 'document' || !url) return
  frameUrls.delete(url)
  frameUrls.add(url)
  if (frameUrls.size > MOST_FRAMES) frameUrls.delete([...frameUrls][0]!)
}
chromium?.getResources?.((resources) => resources.forEach(addFrame))
chromium?.onResourceAdded?.addListener(addFrame)

/**
 * The addresses at which `evaluate` may find a frame, the newest first. Some have gone, and one is
 * the top frame's. Firefox cannot run code in a frame, and lists none.
 */
export const knownFrames = (): string[] => [...frameUrls].reverse()
