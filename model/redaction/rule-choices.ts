/** The ways to hide one value that the user points at. */
import { isRef, type Slot, type Value } from '../format/values'
import { unwrap } from '../replica/reading'
import type { StatePath, View } from '../replica/view'
import { KnownTexts, type Fingerprints } from './known-texts'
import type { PlainRule } from './rules'

export interface RuleChoice {
  by: 'path' | 'key' | 'value'
  /** The path or the key. */
  name: string
  rules: PlainRule[]
  secrets: Fingerprints
}

/** Items change places, and a member or an object has no name. */
const nameOf = ({ in: place, key }: Slot): string =>
  place === 'item' || place === 'member' || typeof key === 'object' ? '*' : String(key)

/** Narrowest rule first. `inState` says that `path` starts at a store's root state. */
export function ruleChoices(
  view: View,
  held: Value | undefined,
  path: StatePath,
  inState: boolean,
): RuleChoice[] {
  const value = unwrap(view, held)
  if (typeof value === 'object' && value && !isRef(value) && value.is === 'redacted') return []
  const values = new KnownTexts()
  const secrets = values.add(value) ? values.fingerprints : []
  const keys = path.map(nameOf)
  const key = keys.at(-1) ?? '*'
  const choices: (RuleChoice | false)[] = [
    inState &&
      keys.length > 0 && { by: 'path', name: keys.join('.'), rules: [{ path: keys }], secrets },
    key !== '*' && { by: 'key', name: key, rules: [{ key }], secrets },
    secrets.length > 0 && { by: 'value', name: '', rules: [], secrets },
  ]
  return choices.filter((choice) => !!choice)
}
