/** What rules make secret in a recording that has already left the page. */
import type { Entry } from '../format/entries'
import { eachValue, slotsOf, type Node, type Value } from '../format/values'
import type { Job } from '../job'
import type { Rules } from './rules'
import { eachFieldIn } from './secret-text'
import { SHORTEST_IN_NAMES, type SecretValues } from './secret-values'
import { walk, type Contents, type Visit } from './walk'

export interface Secrets {
  values: SecretValues
  /** Objects that are hidden whole. */
  nodes: Set<Node>
  /** The keys of other objects whose values are hidden, and of refs. */
  keys: (holder: Node, key: Value) => boolean
  /** Values too short to look for everywhere, by the seq of each entry that handled them. */
  handled: Map<number, Set<Value>>
}

export interface Found extends Secrets {
  /** The state's objects that anything in the recording names. */
  reached: Set<Node>
  /** No hidden value has this id or a higher one yet. */
  freeId: number
}

/** So many texts of a payload are tried as parts of a secret. */
const MOST_PARTS = 200

/** Adds to `values` what it finds. */
export function* findSecrets(contents: Contents, rules: Rules, values: SecretValues): Job<Found> {
  const secretKeys = new Map<Node, Set<string>>()
  const found: Found = {
    values,
    nodes: new Set(),
    keys: (holder, key) => !!secretKeys.get(holder)?.has(keyText(holder, key)),
    handled: new Map(),
    reached: new Set(),
    freeId: 1,
  }
  const keyText = (holder: Node, key: Value): string =>
    holder.kind === 'ref' ? '' : holder.kind === 'array' ? '*' : rules.below(rules.loose, key).key
  const first = contents.entries[0]?.seq ?? 0
  const texts = new Map<Entry, string[]>()

  function textsOf(entry: Entry): string[] {
    if (texts.has(entry)) return texts.get(entry)!
    const list: string[] = []
    const add = (value: Value): unknown =>
      typeof value === 'string' && value.length >= 4 && list.length < MOST_PARTS && list.push(value)
    if ('payload' in entry && entry.payload) {
      add(entry.payload.value)
      entry.payload.nodes?.forEach((node) => eachValue(node, add))
    }
    texts.set(entry, list)
    return list
  }

  function learn(value: Value, by: Entry | undefined): void {
    const plain = typeof value === 'object' ? value && 'text' in value && value.text : value
    if (plain === null || plain === '' || (typeof value === 'object' && !plain)) return
    const isShort = !values.add(plain)
    for (let entry = by; entry; entry = contents.entries[(entry.cause ?? -Infinity) - first]) {
      const short = isShort ? [value] : []
      for (const part of typeof value === 'string' ? textsOf(entry) : []) {
        if (!(value as string).includes(part)) continue
        if (part.length >= SHORTEST_IN_NAMES) values.add(part)
        else short.push(part)
      }
      for (const each of short)
        found.handled.set(entry.seq, (found.handled.get(entry.seq) ?? new Set<Value>()).add(each))
    }
  }

  yield* walk(contents, rules, ({ value, place, node, holder, entry, inSecret }: Visit) => {
    if (node && node.id >= 0) found.reached.add(node)
    if (typeof value === 'object' && value && 'id' in value)
      found.freeId = Math.max(found.freeId, value.id + 1)
    const isRedacted =
      typeof value === 'object' && !!value && 'is' in value && value.is === 'redacted'
    // What lies below a hidden value cannot be seen, so a path through it is not called unused.
    if (isRedacted)
      place.live?.forEach((path) => rules.matches({ ...place, depth: path.length }, value))
    if (!rules.matches(place, value) && !inSecret) {
      if (typeof value === 'string')
        eachFieldIn(value, (key, inner) => {
          if (rules.matches(rules.below(rules.loose, key), inner)) values.add(inner)
        })
      return false
    }
    // A ref stays, so that a write to it still shows. Its value has the same place, and is hidden.
    if (node?.kind === 'ref' && !inSecret) return true
    if (node) {
      found.nodes.add(node)
      for (const [slot] of slotsOf(node)) values.addKey(slot.key)
    } else learn(value, entry)
    if (holder)
      secretKeys.set(
        holder,
        (secretKeys.get(holder) ?? new Set<string>()).add(keyText(holder, place.key)),
      )
    return true
  })
  return found
}
