import { expect, test } from 'vitest'
import { finish } from '../../job'
import { Recording } from '../../replica/recording'
import { rulesFor } from '../timeline/filter'
import { RowList } from '../timeline/rows'
import { stepBack, stepForward } from '../timeline/stepping'

function recordingOf(name) {
  const info = {
    id: name,
    name,
    store: 'vuex',
    startedAt: 0,
    origin: 'start',
    observer: 'tap',
  }
  const recording = new Recording({ part: 'begin', info, seq: 0, modules: [] })
  recording.take({ part: 'nodes', nodes: [{ id: 0, kind: 'object', props: [] }] })
  const take = (event) => recording.take({ part: 'events', events: [event] })
  const call = (kind, order, type, more) =>
    take({
      event: 'entry',
      entry: { seq: recording.newest + 1, time: 0, kind, order, type, path: type, ...more },
    })
  return Object.assign(recording, {
    action: (order, type) => call('action', order, type),
    commit: (order, type, cause) =>
      call('mutation', order, type, {
        cause,
        patches: [{ op: 'prop', node: 0, key: type, after: 1 }],
      }),
    request: (id, url, more) =>
      take({
        event: 'page',
        happened: {
          id,
          kind: 'request',
          method: 'GET',
          url,
          time: 0,
          after: recording.newest,
          ...more,
        },
      }),
  })
}

function session() {
  const page = recordingOf('page')
  page.action(1, 'load')
  page.request(2, '/cart', { cause: 1 })
  page.commit(3, 'LOG_IN')
  page.request(4, '/ping')
  page.commit(5, 'SET', 1)
  page.commit(6, 'CLEAR')
  page.commit(7, 'LOG_OUT')
  return page
}

function timelineOf(recording, filter = '') {
  const list = new RowList(recording, rulesFor(recording, filter, []))
  return () => {
    finish(list.update())
    return list.rows.map((row, index) => {
      expect(list.indexOf(row)).toBe(index)
      const name = recording.page.event(row.event)?.url ?? recording.entry(row.seq).type
      return ' '.repeat(list.levelOf(row) - 1) + name
    })
  }
}

test('each request is listed once, and under its action', () => {
  expect(timelineOf(session())()).toEqual([
    'load',
    ' /cart',
    ' SET',
    'LOG_IN',
    '/ping',
    'CLEAR',
    'LOG_OUT',
  ])
})

test('a request is filtered again when it fails', () => {
  const cart = session()
  const rows = timelineOf(cart, 'is:failed')
  expect(rows()).toEqual([])
  cart.request(2, '/cart', { cause: 1, after: 1, status: 500, duration: 1 })
  expect(rows()).toEqual(['load', ' /cart'])
})

test('events are evicted with the entries around them', () => {
  const cart = session()
  const rows = timelineOf(cart)
  rows()
  cart.take({ part: 'evict', seq: 3, firstRow: 4, forget: [] })
  expect([rows(), cart.page.events]).toEqual([['CLEAR', 'LOG_OUT'], []])
})

test('a step undoes the latest change, and stops at the oldest state that is held', () => {
  const page = session()
  const back = []
  for (let seq = null; (seq = stepBack(page, seq)) !== undefined;) back.push(seq)
  expect(back).toEqual([4, 3, 2, 0])
  expect(back.map((seq) => stepForward(page, seq))).toEqual([null, ...back.slice(0, -1)])
  page.take({ part: 'evict', seq: 3, firstRow: 4, forget: [] })
  expect([stepBack(page, 4), stepBack(page, 3)]).toEqual([3, undefined])
})
