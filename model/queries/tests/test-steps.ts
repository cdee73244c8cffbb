/** The lines of a written test that check what a step changed, or repeat a change that no call made. */
import { sameValue, slotsOf, type NodeId, type Value } from '../../format/values'
import { nodeOf } from '../../replica/reading'
import type { View } from '../../replica/view'
import { pathOfPlace } from '../changes'
import { isFromClock, leafOf, leavesOf, looksRandom, type Leaf } from './chance'
import { canName, differences, type Difference } from './differences'
import { list, quote, sourceOf, writeCode } from './source-text'
import type { TestValues } from './test-values'

/** A time this close to a step's own is taken for the clock's reading in it. */
const NOW_MS = 2000

export interface Check {
  /** Sets the clock to what the step read from it. Goes before the call. */
  clock: string[]
  lines: string[]
  /** Puts back the recorded value of what came by chance, as later steps may name it. */
  repairs: string[]
  /** The keys of those leaves. */
  loose: Set<string>
}

function leavesIn(view: View, difference: Difference): Leaf[] {
  if (difference.is === 'value')
    return [...leavesOf(view, difference.value, difference.path.at(-1))]
  if (difference.is !== 'items') return []
  const { items, start, added, path } = difference
  const node = nodeOf(view, path.length ? view.read(path.at(-1)!) : view.root)!.id
  return items
    .slice(start, start + added)
    .flatMap((item, at) => [...leavesOf(view, item, { in: 'item', node, key: start + at })])
}

function checkLines(
  values: TestValues,
  view: View,
  each: Difference,
  loose: Set<string>,
): string[] {
  const access = values.access(view, each.path)
  const expected = (value: Value): string => values.expected(view, value, loose)
  if (each.is === 'member')
    return [`expect(${access}.has(${sourceOf(view, each.member)})).toBe(${each.has})`]
  if (each.is === 'value') return [`expect(${access}).toEqual(${expected(each.value)})`]
  if (each.is === 'absent') {
    const [holder, last] = [values.access(view, each.path.slice(0, -1)), each.path.at(-1)!]
    const key = sourceOf(view, last.key)
    const has = last.in === 'entry' ? `${holder}.has(${key})` : `Object.hasOwn(${holder}, ${key})`
    return [`expect(${has}).toBe(false)`]
  }
  const { items, start, added } = each
  // The item after a gap shows that the right one was taken out.
  const end = Math.min(items.length, start + (added || 1))
  const part = list('[', items.slice(start, end).map(expected), ']')
  if (start === 0 && end === items.length) return [`expect(${access}).toEqual(${part})`]
  return [
    `expect(${access}).toHaveLength(${items.length})`,
    ...(end > start ? [`expect(${access}.slice(${start}, ${end})).toEqual(${part})`] : []),
  ]
}

/** Checks what the entries after `from`, up to `to`, changed. Their payloads must have been given. */
export function checkStep(values: TestValues, from: number, to: number, result?: View): Check {
  const { recording } = values
  const [before, view] = [recording.at(from), recording.at(to)]
  const found = differences(recording, from, to, 'after')
  const written = found.flatMap((each) => leavesIn(view, each))
  const leaves = [...written, ...(result ? leavesOf(result, result.root) : [])]

  const { startedAt } = recording.info
  const [begin, end] = [from + 1, to].map((seq) => startedAt + recording.entry(seq)!.time)
  const readings = leaves.filter(({ time = NaN }) => time > begin! - NOW_MS && time < end! + NOW_MS)
  const now = (readings.find((leaf) => values.isNew(leaf)) ?? readings.at(-1))?.time
  const isChance = (leaf: Leaf): boolean =>
    values.isNew(leaf) && (isFromClock(leaf, startedAt) ? leaf.time !== now : looksRandom(leaf))
  const loose = new Set(leaves.filter(isChance).map(({ key }) => key))
  values.learn(leaves)

  const lines = found.flatMap((each) => checkLines(values, view, each, loose))
  for (const each of found) {
    if (each.is !== 'value' || each.before === undefined) continue
    if (!loose.has(leafOf(view, each.value)?.key ?? '')) continue
    // Any value of the type would pass, the old one too.
    const access = values.access(view, each.path)
    lines.push(`expect(${access}).not.toEqual(${values.expected(before, each.before)})`)
  }
  const repairs = written.flatMap(({ slot, key, value }) => {
    const path = slot && loose.has(key) && pathOfPlace(view, slot)
    return path && canName(path) ? writeLine(values, view, path, sourceOf(view, value)) : []
  })
  const clock = now === undefined ? [] : [`vi.setSystemTime(${Math.floor(now)})`]
  return { clock, lines: [...new Set(lines)], repairs, loose }
}

function writeLine(values: TestValues, view: View, path: Difference['path'], code: string): string {
  const last = path.at(-1)
  if (!last) return `store.replaceState(${code})`
  return writeCode(values.access(view, path.slice(0, -1)), last, sourceOf(view, last.key), code)
}

/**
 * Makes the changes of the entries after `from`, up to `to`. With `mayBeDone`, the lines do no harm
 * if one of the store's watchers has made the same changes already.
 */
export function repeatChanges(
  values: TestValues,
  from: number,
  to: number,
  mayBeDone = false,
): string[] {
  const [before, view] = [values.recording.at(from), values.recording.at(to)]
  const names = new Map<NodeId, string>()
  const kept: string[] = []
  // Named first, since a write may move what a later one needs.
  function known(id: NodeId): string | undefined {
    const code = names.has(id) ? undefined : values.find(before, id)
    if (code) {
      names.set(id, `kept${from + 1}_${names.size + 1}`)
      kept.push(`const ${names.get(id)} = ${code}`)
    }
    return names.get(id)
  }
  // The deepest first, as a write changes only the paths that run through it.
  const found = differences(values.recording, from, to, 'before')
  const depthOf = (each: Difference): number => each.path.length + (each.is === 'items' ? 0.5 : 0)
  const lines = found
    .sort((a, b) => depthOf(b) - depthOf(a))
    .map((each) => {
      const access = values.access(before, each.path)
      if (each.is === 'member')
        return `${access}.${each.has ? 'add' : 'delete'}(${sourceOf(view, each.member)})`
      if (each.is === 'value') {
        const isInPlace = sameValue(each.before, each.value)
        const code = values.given(view, each.value, isInPlace ? undefined : known)
        return writeLine(values, before, each.path, code)
      }
      if (each.is === 'absent') {
        const last = each.path.at(-1)!
        const holder = values.access(before, each.path.slice(0, -1))
        return last.in === 'entry'
          ? `${holder}.delete(${sourceOf(view, last.key)})`
          : `delete ${access}`
      }
      const { start, count, added, items } = each
      const part = items
        .slice(start, mayBeDone ? undefined : start + added)
        .map((item) => values.given(view, item, mayBeDone ? undefined : known))
      return `${access}.splice${list('(', [`${start}`, mayBeDone ? 'Infinity' : `${count}`, ...part], ')')}`
    })
  return [...kept, ...new Set(lines)]
}

/** `instance` makes an object of a class. A class that the store's first state has is taken from there. */
export function classLines(values: TestValues): string[] {
  if (values.classes.size === 0) return []
  const view = values.recording.at(values.recording.oldest)
  const found = new Map<string, string>()
  const seen = new Set<NodeId>()
  const pending = [view.root]
  for (const value of pending) {
    const node = nodeOf(view, value)
    if (!node || seen.has(node.id)) continue
    seen.add(node.id)
    const path = node.class && !found.has(node.class) && view.pathOf(node.id)
    if (path && canName(path)) found.set(node.class!, values.access(view, path, '?.'))
    for (const [, inner] of slotsOf(node)) if (typeof inner === 'object') pending.push(inner)
  }
  values.notes.add(
    'An instance whose class is undefined in `classes` is a plain object. If a handler calls its methods, import the class and put it there.',
  )
  const classes = Array.from(
    values.classes,
    (name) =>
      `[${quote(name)}, ${found.has(name) ? `${found.get(name)}?.constructor` : 'undefined'}]`,
  )
  return [
    `const classes = new Map(${list('[', classes, ']')})`,
    'const instance = (name, fields) =>',
    '  Object.assign(Object.create((classes.get(name) ?? Object).prototype), fields)',
  ]
}
