import { expect, test } from 'vitest'
import { finish } from '../../job'
import { Recording } from '../../replica/recording'
import { rulesFor } from '../timeline/filter'
import { RowList } from '../timeline/rows'
import { MergedRows } from './merged-rows'
import { Moments } from './moments'

function recordingOf(name) {
  const info = {
    id: name,
    name,
    store: 'vuex',
    startedAt: 0,
    origin: 'start',
    observer: 'tap',
    page: 'p',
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

function twoStores() {
  const [cart, user] = [recordingOf('cart'), recordingOf('user')]
  cart.action(1, 'load')
  cart.request(2, '/cart', { cause: 1 })
  user.commit(3, 'LOG_IN')
  for (const each of [cart, user]) each.request(4, '/ping')
  cart.commit(5, 'SET', 1)
  cart.commit(6, 'CLEAR')
  user.commit(7, 'LOG_OUT')
  return [cart, user]
}

function timelineOf(recordings, filter = '') {
  const lists = recordings.map(
    (each, index) => new RowList(each, rulesFor(each, filter, []), new Set(), 'cause', index === 0),
  )
  const merged = new MergedRows(lists)
  return () => {
    lists.forEach((list) => finish(list.update()))
    return Array.from({ length: merged.length }, (_, index) => {
      const { list, row } = merged.at(index)
      expect(merged.indexOf(list, row)).toBe(index)
      const name = list.recording.page.event(row.event)?.url ?? list.recording.entry(row.seq).type
      return ' '.repeat(list.levelOf(row) - 1) + name
    })
  }
}

test('two stores make one list, with each request once and under its action', () => {
  expect(timelineOf(twoStores())()).toEqual([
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
  const [cart] = twoStores()
  const rows = timelineOf([cart], 'is:failed')
  expect(rows()).toEqual([])
  cart.request(2, '/cart', { cause: 1, after: 1, status: 500, duration: 1 })
  expect(rows()).toEqual(['load', ' /cart'])
})

test('events are evicted with the entries around them', () => {
  const [cart] = twoStores()
  const rows = timelineOf([cart])
  rows()
  cart.take({ part: 'evict', seq: 2, firstRow: 3, forget: [] })
  expect([rows(), cart.page.events]).toEqual([['CLEAR'], []])
})

test('a step undoes the latest change of any store', () => {
  const moments = new Moments(twoStores())
  const back = []
  for (let moment = null; (moment = moments.stepBack(moment));) back.push(moment)
  expect(back).toEqual([
    [3, 1],
    [2, 1],
    [1, 1],
    [0, 0],
  ])
  expect(back.map((moment) => moments.stepForward(moment))).toEqual([null, ...back.slice(0, -1)])
  expect([0, 1, 2, 3, 4, 5].map((at) => moments.positionOf(moments.atPosition(at)))).toEqual([
    0, 1, 2, 3, 4, 5,
  ])
})

test('travel stops where one of the stores no longer holds its state', () => {
  const [cart, user] = twoStores()
  cart.take({ part: 'evict', seq: 2, firstRow: 3, forget: [] })
  const moments = new Moments([cart, user])
  expect(moments.atPosition(moments.oldest)).toEqual([2, 1])
  expect(moments.stepBack([2, 1])).toBeUndefined()
  expect([moments.isHeld(user, 1), moments.isHeld(user, 2)]).toEqual([false, true])
})
