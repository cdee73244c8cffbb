/** What to tell the user before a file is saved: what is hidden in it, and what perhaps should be. */
import { isIndex, type Value } from '../format/values'
import type { Job } from '../job'
import { compileRules, keysTo, type KeyPath } from './rules'
import { eachFieldIn, looksSecret } from './secret-text'
import { walk, type Contents } from './walk'

export interface Suspect {
  key: string
  /** The first place where it was seen. */
  where: string
}

export interface Survey {
  /** Each place once, with `*` for any index. */
  hidden: string[]
  /** Keys that are named as secrets are, and whose values are in the file. */
  suspects: Suspect[]
}

function placeText(place: KeyPath): string {
  const keys = keysTo(place).map((key) => (isIndex(key) || !key ? '*' : key))
  let top = place
  while (top.parent) top = top.parent
  return [top.key, keys.join('.')].filter(Boolean).join(' › ')
}

const isFilled = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && value !== '')

const isRedacted = (value: Value): boolean =>
  typeof value === 'object' && value !== null && 'is' in value && value.is === 'redacted'

export function* surveySecrets(contents: Contents): Job<Survey> {
  const hidden = new Set<string>()
  const suspects = new Map<string, Suspect>()
  const harmless = new Set<string>()

  function suspect(key: string, place: KeyPath): void {
    if (harmless.has(key) || suspects.has(key) || isIndex(key)) return
    if (looksSecret(key)) suspects.set(key, { key, where: placeText(place) })
    else harmless.add(key)
  }

  yield* walk(contents, compileRules([], true, new Set()), ({ value, place }) => {
    if (isRedacted(value)) hidden.add(placeText(place))
    else if (isFilled(value)) {
      // The key above counts too, as in `credentials.user` or `tokens[0]`.
      for (const at of [place, place.parent]) if (at?.depth) suspect(at.key, at)
      if (typeof value === 'string') eachFieldIn(value, (key) => suspect(key, place))
    }
    return false
  })
  return { hidden: [...hidden], suspects: [...suspects.values()] }
}
