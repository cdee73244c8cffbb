/** Looks at the stack of the running code, to learn on whose behalf it runs. */

/** V8's description of a frame. */
export interface CallSite {
  getFunctionName(): string | null
  getTypeName(): string | null
  getScriptNameOrSourceURL(): string | null | undefined
  getLineNumber(): number | null
  getColumnNumber(): number | null
  getScriptHash?(): string
  isAsync(): boolean
}

/** The functions that await the running one come last, so the stack is taken whole. */
const MOST_FRAMES = 500

const errors = Error as unknown as { prepareStackTrace?: unknown; stackTraceLimit: number }
const unformatted = (_: unknown, sites: CallSite[]): CallSite[] => sites

/** V8 gives its frames. Other engines give text, without the functions that await. */
function stack(): CallSite[] | string {
  const { prepareStackTrace, stackTraceLimit } = errors
  try {
    errors.prepareStackTrace = unformatted
    errors.stackTraceLimit = MOST_FRAMES
    return (new Error().stack as CallSite[] | string | undefined) ?? ''
  } catch {
    // The page has frozen `Error`.
    return ''
  } finally {
    Reflect.set(errors, 'prepareStackTrace', prepareStackTrace)
    Reflect.set(errors, 'stackTraceLimit', stackTraceLimit)
  }
}

let hasSites: boolean | undefined

/** Whether this engine can tell who awaits the running code. */
export const seesAwaiters = (): boolean => (hasSites ??= Array.isArray(stack()))

/** The first answer for the names of the functions that await the running code, innermost first. */
export function findAwaiter<Found>(answer: (name: string) => Found | undefined): Found | undefined {
  const sites = seesAwaiters() ? (stack() as CallSite[]) : []
  for (const site of sites) {
    const found = site.isAsync() ? answer(site.getFunctionName() ?? '') : undefined
    if (found) return found
  }
}

/** Whether one of Node's timers called the running code. A browser's timers leave no frame. */
export function isInNodeTimer(): boolean {
  const sites = stack()
  return (
    Array.isArray(sites) &&
    sites.some((site) => /^(Timeout|Immediate)$/.test(site.getTypeName() ?? ''))
  )
}

/** Firefox gives a test driver's code the page's own address, which otherwise only an inline script has. */
function isDriverFrame(frame: string): boolean {
  if (typeof document === 'undefined' || !frame.includes(`@${location.href.split('#')[0]}:`))
    return false
  return ![...document.scripts].some(({ src, type }) => !src && /^$|module|script/.test(type))
}

/** Whether the running code began in one of the page's scripts, and not in the console or a test driver. */
export function beganInScript(): boolean {
  const sites = stack()
  // In Firefox, `*` starts the frames that led to this task.
  const script = Array.isArray(sites)
    ? sites.findLast((site) => !site.isAsync() && site.getLineNumber())?.getScriptNameOrSourceURL()
    : sites
        .split(/\n[^\n@]*\*/, 1)[0]!
        .trim()
        .split('\n')
        .at(-1)
  return (
    /(https?|file|webpack(-internal)?):\/\//.test(script ?? '') &&
    !/ > (eval|Function)/.test(script!) &&
    !isDriverFrame(script!)
  )
}
