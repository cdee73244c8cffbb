// @vitest-environment happy-dom
import { afterEach, expect, test, vi } from 'vitest'
import { createApp, h, nextTick } from 'vue'
import { createStore } from 'vuex-treeline'
import { openRecording, record } from '../../devtools'

let stop
afterEach(() => stop())

function start(render) {
  const store = createStore({ state: { count: 0 }, mutations: { add: (state) => state.count++ } })
  const root = document.body.appendChild(document.createElement('div'))
  const add = () => store.commit('add')
  const Own = { name: 'Own', __hmrId: '1', __file: '/src/Own.vue', render: () => render(add) }
  const app = createApp(Own).use(store)
  app.mount(root)
  const recorder = record(store, { page: true })
  stop = () => (recorder.stop(), app.unmount(), root.remove(), vi.restoreAllMocks())
  return { find: (css) => root.querySelector(css), opened: () => openRecording(recorder.export()) }
}

const send = (element, type, more = {}) =>
  element.dispatchEvent(
    new (type.startsWith('key') ? KeyboardEvent : MouseEvent)(type, { bubbles: true, ...more }),
  )
const press = (element) =>
  ['pointerdown', 'mousedown', 'pointerup', 'click'].forEach((type) => send(element, type))

test('records a click that sets nothing off, and joins the events of one press', () => {
  const { find, opened } = start((add) => [h('button', 'Idle'), h('a', { onMousedown: add }, 'Go')])
  for (const css of ['button', 'a', 'a']) press(find(css))
  const { events } = opened()
  expect(events.map(({ type, label, partOf }) => [type, label, partOf])).toEqual([
    ['click', 'Idle', undefined],
    ['mousedown', 'Go', undefined],
    ['click', 'Go', events[1].id],
    ['mousedown', 'Go', undefined],
    ['click', 'Go', events[3].id],
  ])
})

test('the moves of a drag are one input, and a move with no button down is none', () => {
  const { find, opened } = start((add) => h('p', { onPointermove: add }, [h('b'), h('i')]))
  send(find('b'), 'pointerdown')
  for (const clientX of [20, 40]) send(find('i'), 'pointermove', { clientX, buttons: 1 })
  send(find('i'), 'pointerup')
  send(find('i'), 'pointermove')
  const { events, entries } = opened()
  expect(events).toMatchObject([
    { type: 'pointermove', element: 'b', dragged: true },
    { type: 'pointerup', element: 'b', dragged: true, partOf: events[0].id },
  ])
  expect(entries.map(({ trigger }) => trigger)).toEqual([events[0].id, events[0].id, undefined])
})

test('names a library’s button by its text or icon, in the app’s own component', () => {
  const Back = { name: 'IconBack', render: () => h('svg') }
  const Button = {
    name: 'LibButton',
    setup:
      (_, { slots }) =>
      () =>
        h('button', slots.default()),
  }
  const { find, opened } = start(() => [
    h(Button, { id: 'a' }, () => [h(Back), 'Undo']),
    h(Button, { id: 'b' }, () => h(Back)),
    h('label', ['Notes', h('textarea', 'typed before')]),
  ])
  for (const css of ['#a svg', '#b svg']) press(find(css))
  send(find('textarea'), 'input')
  expect(opened().events.map(({ label, icon, component }) => [label, icon, component])).toEqual([
    ['Undo', undefined, 'Own'],
    [undefined, 'IconBack', 'Own'],
    ['Notes', undefined, 'Own'],
  ])
})

test('a click on a plain element is named by the one that listens for it', () => {
  const { find, opened } = start((add) => h('div', { class: 'slide', onClick: add }, h('b', 'A')))
  find('b').click()
  expect(opened().events).toMatchObject([{ element: 'div.slide' }])
})

test('records a key that types nothing, and no modifier or key that types', () => {
  const { find, opened } = start(() => h('input'))
  for (const key of ['a', 'Shift', 'Control', 'Backspace', 'Escape'])
    send(find('input'), 'keydown', { key })
  expect(opened().events.map(({ key }) => key)).toEqual(['Escape'])
})

test('a later route is a link’s only if it goes to that link’s address', async () => {
  const onClick = (event) => event.preventDefault()
  const { find, opened } = start(() => h('a', { href: '/books', onClick }, 'Books'))
  find('a').click()
  await nextTick()
  for (const address of ['/books', '/other', '/books']) history.pushState(null, '', address)
  const [click, ...routes] = opened().events
  expect(routes.map(({ trigger }) => trigger)).toEqual([click.id, undefined, undefined])
})

test('the console’s messages have their input, and reach the console as they were', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const detail = { pin: 1234 }
  function onClick() {
    console.warn('%cLow: %s', 'color: red', 'ink', detail)
    console.warn('[Vue warn]: Bad prop', '\n', ' at <Row', 'pin=1234', '>', '\n', ' at <App', '>')
  }
  const { find, opened } = start(() => h('button', { onClick }))
  find('button').click()
  const [click, ...messages] = opened().events
  expect(messages).toMatchObject([
    { kind: 'console', level: 'warn', message: 'Low: ink {…}', trigger: click.id },
    { message: '[Vue warn]: Bad prop\nIn Row < App' },
  ])
  expect(warn.mock.calls[0][3]).toBe(detail)
})
