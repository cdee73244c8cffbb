/** A range of entries as a Vitest test. */
import type { Entry } from '../../format/entries'
import type { Recording } from '../../replica/recording'
import type { StatePath, View } from '../../replica/view'
import { headOf } from '../entries/describe'
import { indent, isPlainName, quote, sourceOf } from './source-text'

function accessOf(view: View, path: StatePath | undefined): string | undefined {
  if (
    !path ||
    path.some(
      ({ in: place, key }) => place === 'member' || (typeof key === 'object' && key !== null),
    )
  )
    return undefined
  const steps = path.map(({ in: place, key }) => {
    if (place === 'entry') return `.get(${sourceOf(view, key)})`
    return typeof key === 'string' && isPlainName(key) ? `.${key}` : `[${sourceOf(view, key)}]`
  })
  return `store.state${steps.join('')}`
}

function commitOf(recording: Recording, entry: Entry & { kind: 'mutation' }): string {
  const before = recording.at(entry.seq - 1)
  const view = entry.payload && recording.captured(entry.payload, entry.seq - 1)
  // A payload that is part of the state must be that very object.
  const payload =
    view &&
    sourceOf(view, view.root, {
      known: (id) => (id > 0 ? accessOf(before, before.pathOf(id)) : undefined),
    })
  const commit = `store.commit(${quote(entry.type)}${payload ? `, ${payload}` : ''})`
  const throws = [entry, ...recording.caused(entry.seq)].some(
    (each) => headOf(recording, each) === entry && 'error' in each && each.error,
  )
  return throws ? `expect(() => ${commit}).toThrow()` : commit
}

export function writeTest(
  recording: Recording,
  [first, end]: readonly [number, number],
  storePath: string,
): string {
  if (recording.info.store === 'pinia')
    throw new Error('A test commits mutations, and Pinia has none. Export the recording instead.')
  if (first <= recording.oldest)
    throw new Error('The state before these entries is no longer held.')
  const stateAt = (seq: number, unknown?: string): string =>
    sourceOf(recording.at(seq), recording.at(seq).root, { unknown })
  // Worked out oldest first, as a chain of causes may be as long as the history.
  const outermost = new Map<number | undefined, Entry>()
  for (const { seq, cause } of recording.entries) {
    const above = outermost.get(cause) ?? recording.entry(cause ?? 0)
    if (above?.kind === 'mutation') outermost.set(seq, above)
  }
  const outer = ({ seq }: Entry): Entry | undefined => outermost.get(seq)
  // A mutation runs whole, with all that happened inside it.
  const start = outer(recording.entry(first)!)?.seq ?? first
  let last = end
  while (recording.entry(last + 1) && (outer(recording.entry(last + 1)!)?.seq ?? Infinity) <= last)
    last++

  const steps = [`store.replaceState(${stateAt(start - 1)})`, '']
  const types: string[] = []
  for (let seq = start; seq <= last; seq++) {
    const entry = recording.entry(seq)!
    if (outer(entry)) continue
    if (entry.kind === 'mutation' && !entry.payloadMissing) {
      types.push(entry.type)
      steps.push(commitOf(recording, entry))
    } else if (entry.patches?.length) {
      const why =
        entry.kind === 'module'
          ? 'A module came or went here. Register or remove it too.'
          : 'No commit can repeat this change.'
      steps.push(`// Entry ${seq}: ${why}`, `store.replaceState(${stateAt(seq)})`)
    }
  }
  if (types.length === 0)
    throw new Error('These entries hold no mutation, so there is nothing to test.')
  steps.push('', `expect(store.state).toEqual(${stateAt(last, 'expect.anything()')})`)
  const title = `${types[0]!.slice(0, 80)}${types.length > 1 ? ` and ${types.length - 1} more` : ''}`
  return [
    `import { expect, test } from 'vitest'`,
    `import { store } from ${quote(storePath)}`,
    '',
    '// Class instances are written as plain objects, and what a recording cannot carry as its label.',
    `test(${quote(title)}, () => {`,
    indent(steps.join('\n')),
    '})',
    '',
  ].join('\n')
}
