/** For stores with no mutations: a test that calls the recorded actions, and checks what each did. */
import type { Entry } from '../../format/entries'
import { slotsOf } from '../../format/values'
import { locate, nodeOf, stepsTo } from '../../replica/reading'
import type { Recording } from '../../replica/recording'
import { ownersOf } from '../entries/ownership'
import { answeredIn, answerLine, HOLD_FETCH, type Answered } from './held-fetch'
import { list, memberOf, quote } from './source-text'
import { filesUnder, type TestParts } from './test-file'
import { checkStep, repeatChanges } from './test-steps'
import { TestValues } from './test-values'

type Action = Entry & { kind: 'action'; outcome: object }

const USE_STORE = `const stores = new Map()
function useStore(id) {
  const use = Object.values(files).flatMap(Object.values).find((each) => each?.$id === id)
  if (!use) throw new Error(\`No file defines the store "\${id}". Name its file at the top of this one.\`)
  return stores.set(id, use()).get(id)
}`

const SET_STATE = `/** It writes twice, as a store's watchers may answer the first time. */
async function setState(state, states) {
  for (const _ of [1, 2]) {
    for (const [id, values] of Object.entries(states)) {
      state[id] ??= {}
      for (const [key, value] of Object.entries(values)) {
        // A setup store keeps hold of what it made with reactive().
        const held = toRaw(stores.get(id))?.[key]
        if (!isReactive(held)) state[id][key] = value
        else if (Array.isArray(held)) held.splice(0, Infinity, ...value)
        else if (held instanceof Map) held.clear(), value.forEach((each, name) => held.set(name, each))
        else if (held instanceof Set) held.clear(), value.forEach((each) => held.add(each))
        else Object.keys(held).forEach((name) => delete held[name]), Object.assign(held, value)
      }
    }
    await nextTick()
  }
}`

const START = `const start = async (call) => (await Promise.allSettled([(async () => call())()]))[0]`

/** It has ended, and is a function that the store hands out. */
const canCall = (recording: Recording, entry: Entry): entry is Action =>
  entry.kind === 'action' &&
  ownersOf(recording, entry).length > 0 &&
  !entry.payloadMissing &&
  ['fulfilled', 'rejected', 'unknown'].includes(entry.outcome?.status ?? '')

/** An action, those that were called from outside while it ran, and the entry that the last ended after. */
function spanOf(
  { recording, notes }: TestValues,
  first: Action,
): { actions: Action[]; end: number } {
  const actions = [first]
  let end = first.outcome.after
  for (let seq = first.seq + 1; seq <= end; seq++) {
    const entry = recording.entry(seq)!
    if (!canCall(recording, entry) || (entry.cause ?? 0) >= first.seq) continue
    if (recording.onlyStore!.lacks.asyncCauses && entry.type !== first.type) {
      notes.add(
        `${quote(entry.type)} ran while ${quote(first.type)} was waiting, and is taken for its work. If it was not, call it too.`,
      )
      continue
    }
    actions.push(entry)
    end = Math.max(end, entry.outcome.after)
  }
  return { actions, end }
}

function callCode(values: TestValues, { seq, type, payload }: Action): string {
  const { recording } = values
  const before = recording.at(seq - 1)
  const slash = type.lastIndexOf('/')
  const callee = `useStore(${quote(type.slice(0, slash))})${memberOf(type.slice(slash + 1))}`
  if (!payload) return `${callee}()`
  const view = recording.captured(payload, seq - 1)
  const node = nodeOf(view, view.root)
  const given =
    node?.class === 'Arguments' ? Array.from(slotsOf(node), ([, each]) => each) : [view.root]
  const codes = given.map((each) => values.given(view, each, (id) => values.find(before, id)))
  return callee + (codes.length === 1 ? `(${codes[0]})` : list('(', codes, ')'))
}

/** What happens after the first call until the last has ended: other calls, the user's writes, and answers. */
function meanwhile(
  values: TestValues,
  actions: Action[],
  end: number,
  answers: Answered[],
): string[] {
  const { recording } = values
  const first = actions[0]!.seq
  const due = answers.filter(({ cause }) => cause! >= first && cause! <= end)
  // Where causes are lost at an `await`, a write with none may be an action's own.
  const lastCall = recording.onlyStore!.lacks.asyncCauses ? first : actions.at(-1)!.seq
  const lines: string[] = []
  for (let seq = first + 1; seq <= end; seq++) {
    const entry = recording.entry(seq)!
    while (due[0] && due[0].ended < (entry.order ?? 0)) lines.push(answerLine(due.shift()!))
    if (actions.includes(entry as Action))
      lines.push(`calls${first}.push(start(() => ${callCode(values, entry as Action)}))`)
    else if (entry.cause === undefined && (entry.trigger !== undefined || seq < lastCall))
      lines.push(...repeatChanges(values, seq - 1, seq, true))
  }
  return [...lines, ...due.map(answerLine)]
}

function callLines(
  values: TestValues,
  actions: Action[],
  end: number,
  answers: Answered[],
): { lines: string[]; changed: boolean } {
  const [first] = actions as [Action]
  const code = callCode(values, first)
  const between = meanwhile(values, actions, end, answers)
  const { status, result } = first.outcome
  const view = actions.length === 1 && result ? values.recording.captured(result, end) : undefined
  const { clock, lines, repairs, loose } = checkStep(values, first.seq - 1, end, view)
  const expected = view ? values.expected(view, view.root, loose) : 'undefined'
  const name = `${actions.length > 1 ? 'calls' : 'result'}${first.seq}`
  let call
  if (actions.length > 1)
    call = [
      '// These overlapped.',
      `const ${name} = [start(() => ${code})]`,
      ...between,
      `await Promise.all(${name})`,
    ]
  else if (status === 'unknown')
    call = ['// What its promise gave was not recorded.', code, ...between]
  else if (status === 'rejected')
    call = [
      `const ${name} = start(() => ${code})`,
      ...between,
      `expect(await ${name}).toEqual({ status: 'rejected', reason: ${expected} })`,
    ]
  else {
    // Awaiting what is no promise would let watchers run sooner than they did in the app.
    call = [
      `let ${name} = ${code}`,
      ...between,
      `if (${name} instanceof Promise) ${name} = await ${name}`,
      `expect(${name}).toEqual(${expected})`,
    ]
  }
  return { lines: [...clock, ...call, ...lines, ...repairs], changed: !!view || lines.length > 0 }
}

export function actionTest(
  recording: Recording,
  [first, last]: readonly [number, number],
  storesPath: string,
): TestParts {
  const values = new TestValues(recording, 'state')
  const start = recording.at(first - 1)
  const given = values.given(start, start.root)
  const steps: string[][] = []
  const calls: TestParts['calls'] = []
  // Only these are made at the start. Any other takes its recorded state when it is first used.
  const used = new Set<string>()
  const called = recording.entries.filter(
    ({ seq, kind }) => kind === 'action' && seq >= first && seq <= last,
  )
  for (const entry of called) ownersOf(recording, entry).forEach(([id]) => used.add(id!))

  // An action that began in the range is followed to its end, with the calls that it overlaps.
  let reach = last
  for (let each = first; each <= reach; each++) {
    const entry = recording.entry(each)!
    if (canCall(recording, entry)) reach = Math.max(reach, entry.outcome.after)
  }
  const answers = answeredIn(recording, first, reach)

  let seq = first
  for (; seq <= last; seq++) {
    const entry = recording.entry(seq)!
    if (canCall(recording, entry)) {
      const { actions, end } = spanOf(values, entry)
      const { lines, changed } = callLines(values, actions, end, answers)
      for (const { type } of actions) calls.push({ type, changed })
      steps.push(lines)
      seq = end
    } else if (entry.kind === 'module') {
      const [id] = entry.module
      const view = recording.at(seq)
      const own = id === undefined ? undefined : locate(view, stepsTo([id]))
      if (!own) continue
      const state = `{ [${quote(id!)}]: ${values.given(view, own.value)} }`
      const make = used.has(id!) ? [`useStore(${quote(id!)})`] : []
      steps.push([...make, `await setState(state, ${state})`])
    } else {
      const lines = repeatChanges(values, seq - 1, seq, true)
      if (lines.length)
        steps.push([`// Entry ${seq}, which no call repeats.`, 'await nextTick()', ...lines])
    }
  }
  if (calls.length === 0)
    throw new Error('These entries hold no action that has ended, so there is nothing to test.')

  values.notes.add(
    `The actions really run. Mock what they call outside the stores, ${answers.length ? 'except' : 'such as'} fetch.`,
  )
  const atStart = [...used].filter((id) => locate(start, stepsTo([id])))
  return {
    values,
    imports: [
      `import { createPinia, setActivePinia } from 'pinia'`,
      `import { isReactive, nextTick, toRaw } from 'vue'`,
    ],
    helpers: [
      `const files = ${filesUnder(storesPath, true)}\n${USE_STORE}`,
      SET_STATE,
      steps.flat().some((line) => line.includes('start(() =>')) ? START : '',
      answers.length ? HOLD_FETCH : '',
    ],
    opening: [
      ...(answers.length ? ['const answer = holdFetch()'] : []),
      'const pinia = createPinia()',
      'setActivePinia(pinia)',
      'const state = pinia.state.value',
      ...atStart.map((id) => `useStore(${quote(id)})`),
    ],
    steps: [[`await setState(state, ${given})`], ...steps],
    calls,
    from: first - 1,
    to: seq - 1,
  }
}
