import { expect, test } from 'vitest'
import { finish } from '../../job'
import { Recording } from '../../replica/recording'
import { EntryProblems, likeliestFirst } from '../problems/problems'
import { rulesFor } from '../timeline/filter'
import { RowList } from '../timeline/rows'
import { StepList } from '../timeline/step-list'
import { marksOf, stepSummary, stepTitle } from './describe'
import { stepsOf } from './steps'

/** A history that is told as it happens, on a clock that only `wait` moves. */
function session() {
  const info = { id: 'a', name: 'a', store: 'vuex' }
  const recording = new Recording({ part: 'begin', info, seq: 0, modules: [] })
  const state = { skip: 20, loading: false, text: '' }
  const nodes = [
    { id: 0, kind: 'object', props: [['state', { ref: 1 }]] },
    { id: 1, kind: 'object', props: Object.entries(state) },
  ]
  recording.take({ part: 'nodes', nodes })
  const take = (event) => recording.take({ part: 'events', events: [event] })
  let [time, id] = [0, 0]
  function event(kind, more) {
    const happened = { id: ++id, kind, time, after: recording.newest, ...more }
    take({ event: 'page', happened })
    return happened.id
  }
  function entry(kind, type, more) {
    const seq = recording.newest + 1
    take({ event: 'entry', entry: { seq, time, kind, type, path: type, ...more } })
    return seq
  }
  function set(key, after, more) {
    const patches = [{ op: 'prop', node: 1, key, before: state[key], after }]
    state[key] = after
    return entry('mutation', `SET_${key}`, { patches, ...more })
  }
  const input = (type, label, more) => event('input', { type, label, element: 'button', ...more })
  const toggled = new Set()
  function listOf(filter = '', flat = false) {
    const rules = rulesFor(recording, filter, [], !flat)
    const list = new StepList(new RowList(recording, rules), flat, filter ? new Set() : toggled)
    function rows() {
      finish(list.list.update())
      list.refresh()
      return Array.from({ length: list.length }, (_, at) => {
        const line = list.at(at)
        expect(list.indexOf(line.row ?? line.key)).toBe(at)
        const name = line.row
          ? (recording.page.event(line.row.event)?.kind ?? recording.entry(line.row.seq).type)
          : line.title + (line.steps.length > 1 ? ` ×${line.steps.length}` : '')
        return ' '.repeat(line.level - 1) + name
      })
    }
    const open = (at, expanded = true) => (
      rows(),
      list.setExpanded(list.at(at).steps, expanded),
      rows()
    )
    return { list, rows, open }
  }
  return {
    ...{ recording, event, entry, set, input, listOf },
    wait: (ms) => (time += ms),
    click: (label) => input('click', label),
    steps: () =>
      stepsOf(recording).all.map((step) =>
        [stepTitle(recording, step), finish(stepSummary(recording, [step]))].join(': '),
      ),
  }
}
const done = { outcome: { status: 'fulfilled' } }

test('a step sums up its own changes, even those that come after a later step', () => {
  const { click, entry, set, steps } = session()
  const action = entry('action', 'next', { trigger: click('Next') })
  set('loading', true, { cause: action })
  set('text', 'a', { trigger: click('Other') })
  click('Idle')
  set('skip', 40, { cause: action })
  set('loading', false, { cause: action })
  expect(steps()).toEqual([
    'Click “Next”: skip 20 → 40',
    'Click “Other”: text "" → "a"',
    'Click “Idle”: ',
  ])
})

test('a run of typing is one step, and what a debounce does after it is another', () => {
  const { input, set, wait, steps } = session()
  const type = (label) => input('input', label, { inText: true })
  for (const text of ['f', 'fe']) set('text', text, { trigger: type('Search') })
  wait(5)
  set('skip', 0)
  type('City')
  expect(steps()).toEqual([
    'Type in “Search”: text "" → "fe"',
    'SET_skip: skip 20 → 0',
    'Type in “City”: ',
  ])
})

test('the events of one press are one step, named for what it turned out to be', () => {
  const { input, click, steps } = session()
  const partOf = input('mousedown', 'Card')
  expect(steps()).toEqual(['Press “Card”: '])
  input('pointerup', 'Card', { partOf, dragged: true })
  click('Word')
  input('dblclick', 'Word', { partOf: input('click', 'Word', { second: true }) })
  input('click', 'Save', { partOf: input('keydown', 'Name', { key: 'Enter', inText: true }) })
  expect(steps()).toEqual(['Drag “Card”: ', 'Double-click “Word”: ', 'Press Enter in “Name”: '])
})

test('a page load and a navigation hold what follows until a pause, a slow response included', () => {
  const { recording, event, set, wait } = session()
  set('skip', 1)
  event('load', { url: 'http://shop.test/' })
  event('route', { url: '/home' })
  wait(2000)
  event('route', { url: '/books' })
  event('request', { method: 'GET', url: '/api', duration: 900 })
  wait(500)
  const { all } = stepsOf(recording)
  wait(405)
  set('skip', 2)
  wait(1000)
  set('skip', 3)
  stepsOf(recording)
  expect(all.map((step) => [stepTitle(recording, step), step.seqs])).toEqual([
    ['Page load /home', [1]],
    ['Go to /books', [2]],
    ['SET_skip', [3]],
  ])
})

test('what only follows a gesture’s route is not told as its change', () => {
  const { click, input, event, entry, set, wait, steps } = session()
  const trigger = click('Next')
  set('skip', 40, { trigger })
  event('route', { url: '/2', trigger })
  wait(200)
  set('text', 'news', { cause: entry('action', 'socket') })
  event('route', { url: '/2?q', trigger: input('input', 'Search', { inText: true }) })
  set('skip', 0)
  expect(steps()).toEqual([
    'Click “Next”: skip 20 → 40; followed by text "" → "news"',
    'Type in “Search”: ',
    'SET_skip: skip 40 → 0',
  ])
})

test('an error and a warning stand in their step', () => {
  const { recording, click, event, listOf } = session()
  const trigger = click('Pay')
  event('console', { level: 'warn', message: 'Low', trigger })
  event('error', { message: 'Oops', trigger })
  const marks = finish(marksOf(recording, stepsOf(recording).all))
  expect(marks).toMatchObject({ failures: 1, warnings: 1 })
  expect(listOf().open(0)).toEqual(['Click “Pay”', ' console', ' error'])
})

test('repeats fold in the list only, and a step that is open stays in sight', () => {
  const { click, set, listOf, steps } = session()
  const { rows, open } = listOf()
  set('skip', 1, { trigger: click('+') })
  expect(open(0)).toEqual(['Click “+”', ' SET_skip'])
  set('skip', 2, { trigger: click('+') })
  expect(rows()).toEqual(['Click “+” ×2', ' Click “+”', '  SET_skip', ' Click “+”'])
  expect(open(0, false)).toEqual(['Click “+” ×2'])
  expect(steps()).toHaveLength(2)
})

test('routine work folds across gestures, where it last came', () => {
  const { click, set, listOf } = session()
  const { rows } = listOf()
  const edit = (label) => (click(label), set('text', label), rows())
  edit('A')
  expect(edit('B')).toEqual(['Click “A”', 'SET_text', 'Click “B”', 'SET_text'])
  expect(edit('C')).toEqual(['Click “A”', 'Click “B”', 'Click “C”', 'SET_text ×3'])
})

test.each([
  [-400, 'Page load /: '],
  [0, undefined],
])('a load that is noted late, %i ms after recording began', (ms, step) => {
  const { event, wait, steps } = session()
  wait(ms)
  event('load', { url: '/', late: true })
  expect(steps()[0]).toBe(step)
})

test('registrations and idle calls show only in the flat list or under a filter', () => {
  const { click, entry, set, wait, listOf } = session()
  const trigger = click('Open')
  entry('module', 'register', { trigger, change: 'register', module: [], added: [], removed: [] })
  entry('action', 'cached', { trigger, ...done })
  set('skip', 1, { cause: entry('action', 'load', { trigger, ...done }) })
  wait(2000)
  entry('action', 'poll', done)
  expect(listOf().open(0)).toEqual(['Click “Open”', ' load', '  SET_skip'])
  expect(listOf('cached').rows()).toEqual(['Click “Open”', ' cached'])
  expect(listOf('', true).rows()).toEqual(['register', 'cached', 'load', ' SET_skip', 'poll'])
})

test('a call shows while it is pending, and goes if it ends with nothing done', () => {
  const { recording, entry, listOf } = session()
  const { rows } = listOf()
  const seq = entry('action', 'check')
  expect(rows()).toEqual(['check'])
  recording.take({ part: 'events', events: [{ event: 'outcome', seq, ...done }] })
  expect(rows()).toEqual([])
})

test('what came before the page was watched stands in no step', () => {
  const { click, entry, set, listOf } = session()
  const cause = entry('action', 'early')
  set('skip', 1, { trigger: click('Go') })
  set('text', 'late', { cause })
  expect(listOf().rows()).toEqual(['early', ' SET_text', 'Click “Go”'])
})

test('problems list a likely bug before wasted renders, and no library’s renders', () => {
  const { recording, entry, set } = session()
  const seq = set('skip', 1)
  for (const more of [{ component: 'Row' }, { component: 'ElIcon', library: true }]) {
    const render = { after: seq, seqs: [seq], count: 9, unchanged: 9, ...more }
    recording.take({ part: 'events', events: [{ event: 'pageRender', render }] })
  }
  entry('warning', undefined, { message: 'Odd' })
  entry('miss', 'lost')
  const problems = likeliestFirst(finish(new EntryProblems(recording).update()))
  expect(problems.map(({ detail }) => detail).filter((text) => !text.startsWith('SET'))).toEqual([
    'lost from root',
    'Odd',
    'Row',
  ])
})

test('a step goes with the last of its entries', () => {
  const { recording, click, set, listOf } = session()
  const { rows } = listOf()
  for (const label of ['A', 'B', 'C']) set('text', label, { trigger: click(label) })
  rows()
  recording.take({ part: 'evict', seq: 2, firstRow: 3, forget: [] })
  expect(rows()).toEqual(['Click “C”'])
})

test('a long text is shown from where it differs, and a path finds its writers', () => {
  const { recording, click, set, steps, listOf } = session()
  const start = 'It was the best of times, it was the '
  set('text', `${start}worst`)
  set('text', `${start}best`, { trigger: click('Fix') })
  expect(steps()[1]).toBe('Click “Fix”: text "…was the worst" → "…was the best"')
  expect(listOf('state.skip').rows()).toEqual([])
  expect(listOf('state.text', true).rows()).toHaveLength(recording.newest)
})
