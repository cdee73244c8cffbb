/** A test that commits the recorded mutations, and checks each one's work before the next can hide it. */
import type { Entry } from '../../format/entries'
import { moduleKey, type ModulePath } from '../../format/modules'
import type { Recording } from '../../replica/recording'
import { headOf, payloadOf } from '../entries/describe'
import { ownersOf } from '../entries/ownership'
import { indexModules } from '../modules/module-index'
import { indent, quote } from './source-text'
import { filesUnder, type TestParts } from './test-file'
import { checkStep, repeatChanges } from './test-steps'
import { TestValues } from './test-values'

const REGISTER = `async function register(path) {
  if (store.hasModule(path)) return
  const name = path.at(-1)
  const file = Object.keys(files).find((each) => each.replace(/(\\/index)?\\.[jt]s$/, '').endsWith(\`/\${name}\`))
  const found = await files[file]?.()
  const module = modules[path.join('/')] ?? found?.[name] ?? found?.default
  if (!module) throw new Error(\`Import the module "\${path.join('/')}" and put it in modules, at the top of this file.\`)
  store.registerModule(path, module)
}`

const pathCode = (path: ModulePath): string => `[${path.map(quote).join(', ')}]`

/** Strict mode allows what is written in here. */
const written = (lines: string[]): string[] =>
  lines.length ? [`store._withCommit(() => {\n${indent(lines.join('\n'))}\n})`] : []

/** Each entry that starts something, with all that happened inside it if it is a mutation. */
function groupsIn(recording: Recording, first: number, last: number): Entry[][] {
  // Worked out oldest first, as a chain of causes may be as long as the history.
  const outermost = new Map<number | undefined, Entry>()
  for (const { seq, cause } of recording.entries) {
    const above = outermost.get(cause) ?? recording.entry(cause ?? 0)
    // What an action does after an await is no part of the mutation that dispatched it.
    const follows = outermost.get(seq - 1) === above || above?.seq === seq - 1
    if (above?.kind === 'mutation' && follows) outermost.set(seq, above)
  }
  const groups: Entry[][] = []
  const start = Math.max(outermost.get(first)?.seq ?? first, recording.oldest + 1)
  for (let seq = start; seq <= last || outermost.has(seq); seq++) {
    if (outermost.has(seq) && groups.length) groups.at(-1)!.push(recording.entry(seq)!)
    else groups.push([recording.entry(seq)!])
  }
  return groups
}

/** The dynamic modules whose handlers these entries ran, parents first. */
function dynamicOwners(recording: Recording, entries: Entry[]): Map<string, ModulePath> {
  const found = new Map<string, ModulePath>()
  for (const entry of entries.filter(({ kind }) => kind === 'mutation')) {
    const index = indexModules(recording.modulesAt(entry.seq))
    for (const owner of ownersOf(recording, entry)) {
      for (let depth = 1; depth <= owner.length; depth++) {
        const path = owner.slice(0, depth)
        if (index.find(path)?.info.dynamic) found.set(moduleKey(path), path)
      }
    }
  }
  return found
}

function commitLines(
  values: TestValues,
  group: Entry[],
  entry: Entry & { kind: 'mutation' },
): { lines: string[]; changed: boolean } {
  const { recording } = values
  const before = recording.at(entry.seq - 1)
  const view = payloadOf(recording, entry)
  // A payload that is part of the state must be that very object.
  const payload = view && values.given(view, view.root, (id) => values.find(before, id))
  const commit = `store.commit(${quote(entry.type)}${payload ? `, ${payload}` : ''})`
  const throws = group.some(
    (each) => headOf(recording, each) === entry && 'error' in each && each.error,
  )
  const { clock, lines, repairs } = checkStep(values, entry.seq - 1, group.at(-1)!.seq)
  return {
    lines: [
      ...clock,
      throws ? `expect(() => ${commit}).toThrow()` : commit,
      ...lines,
      ...written(repairs),
    ],
    changed: throws || lines.length > 0,
  }
}

export function commitTest(
  recording: Recording,
  [first, last]: readonly [number, number],
  storePath: string,
): TestParts {
  const values = new TestValues(recording, 'store.state')
  const groups = groupsIn(recording, first, last)
  const from = groups[0]![0]!.seq - 1
  const needed = dynamicOwners(recording, groups.flat())
  const register = (modules: readonly { path: ModulePath }[]): string[] =>
    modules.flatMap(({ path }) =>
      needed.has(moduleKey(path)) ? `await register(${pathCode(path)})` : [],
    )
  const start = recording.at(from)
  const steps = [
    [
      '// What a plugin committed is a step of its own, so no plugin may do it again.',
      'store._subscribers.length = 0',
      ...register(recording.modulesAt(from)),
      `store.replaceState(${values.given(start, start.root)})`,
    ],
  ]

  const calls: TestParts['calls'] = []
  for (const group of groups) {
    const entry = group[0]!
    if (entry.kind === 'mutation' && !entry.payloadMissing) {
      const { lines, changed } = commitLines(values, group, entry)
      calls.push({ type: entry.type, changed })
      steps.push(lines)
      continue
    }
    const lines = written(repeatChanges(values, entry.seq - 1, group.at(-1)!.seq))
    if (entry.kind === 'module' && entry.change === 'register')
      lines.unshift(...register(entry.added))
    if (entry.kind === 'module' && entry.change === 'unregister') {
      const path = pathCode(entry.module)
      lines.unshift(`if (store.hasModule(${path})) store.unregisterModule(${path})`)
    }
    if (lines.length) steps.push([`// Entry ${entry.seq}, which no commit repeats.`, ...lines])
  }
  if (calls.length === 0)
    throw new Error('These entries hold no mutation, so there is nothing to test.')

  const helpers = needed.size
    ? [
        `// FILL IN a dynamic module that no file beside the store is named after: ${Array.from(needed.values(), (path) => quote(path.join('/'))).join(', ')}.\nconst modules = {}\nconst files = ${filesUnder(storePath.replace(/\/index$|\/[^/]+\.[jt]s$/, ''), false)}`,
        REGISTER,
      ]
    : []
  const imports = [`import { store } from ${quote(storePath)}`]
  return {
    values,
    imports,
    helpers,
    opening: [],
    steps,
    calls,
    from,
    to: groups.at(-1)!.at(-1)!.seq,
  }
}
