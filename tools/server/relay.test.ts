import { expect, test } from 'vitest'
import { PROTOCOL } from '../../model/messages/messages'
import { Relay } from './relay'

const fromPanel = (body) => ({ treeline: 'panel', protocol: PROTOCOL, ...body })
const fromPage = (page, body) => ({ treeline: 'page', protocol: PROTOCOL, page, ...body })
const chunk = (session) => ({
  kind: 'chunk',
  session,
  stream: 0,
  index: 0,
  text: 'x',
  later: false,
})

function setUp() {
  const relay = new Relay()
  const tabs = ['a', 'b'].map((page) => {
    const tab = { got: [], send: (_, message) => tab.got.push(message) }
    relay.join(tab, `/${page}`, `tab ${page}`)
    relay.fromTab(tab, fromPage(page, { kind: 'here', stores: [] }))
    return tab
  })
  const panels = [0, 1].map(() => {
    const got = []
    const id = relay.addPanel((message) => got.push(message))
    relay.fromPanel(id, fromPanel({ kind: 'hello', session: 'same' }))
    return { id, got, session: tabs[0].got.at(-1).session }
  })
  for (const { got } of [...tabs, ...panels]) got.length = 0
  return { relay, tabs, panels }
}

test('a page’s answer reaches only the panel that asked', () => {
  const { relay, tabs, panels } = setUp()
  relay.fromTab(tabs[1], fromPage('b', chunk(panels[0].session)))
  expect(panels.map(({ got }) => got)).toEqual([
    [{ kind: 'page', tab: 'tab b', frame: 0, url: '/b', message: fromPage('b', chunk('same')) }],
    [],
  ])
})

test('a tab can neither speak for another’s page nor hear its commands', () => {
  const { relay, tabs, panels } = setUp()
  relay.fromTab(tabs[1], fromPage('a', { kind: 'gone' }))
  relay.fromPanel(panels[0].id, fromPanel({ ...chunk('same'), page: 'a' }))
  expect([panels[0].got.length, ...tabs.map(({ got }) => got.length)]).toEqual([0, 1, 0])
})

test('a panel that goes ends its own sessions, and can end no others', () => {
  const { relay, tabs, panels } = setUp()
  relay.fromPanel(panels[0].id, fromPanel({ kind: 'bye' }))
  relay.fromPanel(panels[0].id, fromPanel({ kind: 'bye', session: panels[1].session }))
  relay.removePanel(panels[0].id)
  expect(tabs[0].got).toEqual([fromPanel({ kind: 'bye', session: panels[0].session })])
})

test('a tab that closes without a word is reported as gone', () => {
  const { relay, tabs, panels } = setUp()
  relay.leave(tabs[0])
  expect(panels[1].got.map(({ message }) => message)).toEqual([fromPage('a', { kind: 'gone' })])
})
