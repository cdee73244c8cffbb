/** Takes the caller's stack, and on V8 notes which version of each script was on it. */
import { replaceMethod, type Method, type Undo } from '../../replace'
import type { CallSite } from '../context/call-sites'

type Prepare = (error: Error, sites: CallSite[]) => unknown

/** By `url:line:column`, the SHA-256 of the script's text. */
export type Hashes = ReadonlyMap<string, string>

/** They are picked up in the task that made them, so few need be kept. */
const MOST_KEPT = 200
const recent = new Map<string, Hashes>()

/** The function that awaits an action. Its number would make each stack unlike the last. */
const NUMBERED_CALL = /treeline action \d+/g

export const hashesOf = (stack: string): Hashes | undefined => recent.get(stack)

/** Gives the function that undoes it. The page may have frozen `Error`, which is then left as it is. */
const setOnError = (name: string, value: unknown): Undo =>
  replaceMethod(Error, name, () => value as Method)

export function stackNow(): string | undefined {
  const { prepareStackTrace } = Error as unknown as { prepareStackTrace?: Prepare }
  const hashes = new Map<string, string>()
  const prepare: Prepare = (error, sites) => {
    for (const site of sites) {
      const at = [site.getScriptNameOrSourceURL(), site.getLineNumber(), site.getColumnNumber()]
      hashes.set(at.join(':'), site.getScriptHash?.() ?? '')
    }
    return prepareStackTrace?.(error, sites) ?? ['Error', ...sites].join('\n    at ')
  }
  const undo = [setOnError('stackTraceLimit', 50), setOnError('prepareStackTrace', prepare)]
  try {
    const { stack: given } = new Error()
    if (typeof given !== 'string') return undefined
    const stack = given.replace(NUMBERED_CALL, 'treeline action')
    recent.delete(stack)
    if (recent.set(stack, hashes).size > MOST_KEPT) recent.delete(recent.keys().next().value!)
    return stack
  } catch {
    // The page's own `prepareStackTrace` threw.
    return undefined
  } finally {
    undo.forEach((each) => each())
  }
}
