import { isAbsolute, relative } from 'node:path'
import picomatch from 'picomatch'
import { checkSecretOptions, type Redact, type SecretOptions } from '../../model/redaction/rules'

type Files = string | RegExp | readonly (string | RegExp)[]

export interface TreelineOptions extends SecretOptions {
  /** What must not leave the page. A function is sent to the page as text, so it may use only its arguments. */
  redact?: Redact
  /** The budget for the page's history. 64 MB by default. */
  maxBytes?: number
  /** The files whose state is tracked: globs from the root, or patterns. By default, all of the app's. */
  include?: Files
  /** The files that are left wholly untouched. */
  exclude?: Files
  /** Whether the page gets the overlay's button. By default it does, unless the browser is automated, or Treeline is in the dock of Vite or Nuxt DevTools. */
  overlay?: boolean
  /** Whether the screen is recorded from the page's start. True by default. */
  screen?: boolean
  /** Whether saving a store's file updates the running store. True by default. */
  hotUpdates?: boolean
  /** Whether the source line of each call and write is recorded from the start, which slows them. */
  traces?: boolean
  /** Whether bodies, query values, typed text and storage are kept, which a browser test needs. True by default. */
  values?: boolean
}

const SWITCHES = ['overlay', 'screen', 'hotUpdates', 'values', 'traces'] as const
const NAMES = ['redact', 'reveal', 'redactDefaults', 'maxBytes', 'include', 'exclude', ...SWITCHES]

const isPattern = (each: unknown): boolean =>
  (typeof each === 'string' && each !== '') || each instanceof RegExp

function fail(message: string): never {
  throw new TypeError(`[treeline] ${message}`)
}

/** A mistake stops the server at once, as a misspelt `redact` would let secrets out. */
export function checkOptions(options: TreelineOptions): void {
  if (typeof options !== 'object' || !options) fail('The options must be an object.')
  const { maxBytes = 1, include = [], exclude = [] } = options
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name))
  if (unknown) fail(`There is no option "${unknown}". The options are ${NAMES.join(', ')}.`)
  if (!(typeof maxBytes === 'number' && maxBytes > 0))
    fail(`maxBytes must be a number above 0, but is ${String(maxBytes)}.`)
  try {
    checkSecretOptions(options)
  } catch (error) {
    fail((error as Error).message)
  }
  if (![include, exclude].flat().every(isPattern))
    fail('include and exclude take globs or RegExps.')
  for (const name of SWITCHES)
    if (!['boolean', 'undefined'].includes(typeof options[name]))
      fail(`${name} must be true or false.`)
}

/** The options that the page needs, as code. */
export function optionsForPage(options: TreelineOptions, base: string, isDocked: boolean): string {
  const { redact = [], values = true, screen = true } = options
  const { reveal, redactDefaults, maxBytes, overlay, traces } = options
  const data = { page: { values, screen }, base, isDocked, overlay, traces, reveal, redactDefaults }
  const rules = [redact]
    .flat()
    .map((rule) => (typeof rule === 'string' ? JSON.stringify(rule) : String(rule)))
  // JSON has no Infinity, RegExps or functions.
  return `{ ...${JSON.stringify(data)}, maxBytes: ${maxBytes}, redact: ${rules.length ? `[${rules.join(', ')}]` : undefined} }`
}

export function matches(files: Files, file: string, root: string): boolean {
  const fromRoot = relative(root, file).replaceAll('\\', '/')
  return [files].flat().some((each) => {
    if (typeof each !== 'string') return file.search(each) >= 0
    const glob = each.replace(/^\.\/|\/$/g, '')
    // A folder stands for all that is in it.
    const path = isAbsolute(glob) || glob.startsWith('**') ? file : fromRoot
    return picomatch.isMatch(path, [glob, `${glob}/**`], { dot: true })
  })
}
