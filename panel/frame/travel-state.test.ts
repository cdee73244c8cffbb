import { expect, test } from 'vitest'
import { shallowRef } from 'vue'
import { ScreenLog } from '../../model/replica/screen-log'
import { createTravelState } from './travel-state'

const answered = () => new Promise((later) => setTimeout(later))

/** Nine entries, each followed by a frame, in a page that answers a task later. */
function listed(origin = 'live') {
  const screen = new ScreenLog()
  for (let after = 0; after <= 9; after++)
    screen.add({ number: after + 1, after, time: after, nodes: [] })
  const status = shallowRef<any>(origin === 'live' ? { cursor: null } : undefined)
  const sent = []
  async function send(command) {
    sent.push(command)
    await answered()
    status.value = { cursor: command.seq ?? null, look: command.moment }
  }
  const recording = shallowRef({ info: { id: 'one' }, oldest: 0, newest: 9, screen })
  return { origin, status, recording, sent, send }
}

function start(...all) {
  const picked = shallowRef(all[0])
  return { picked, ...createTravelState({ recordings: shallowRef(all) }, picked) }
}

test('a dragged slider sends its first and its last moment, and the panel is there at once', async () => {
  const page = listed()
  const { travel, cursor } = start(page)
  for (const seq of [8, 7, 6, 5, 4]) travel(seq)
  expect(cursor.value).toBe(4)
  await expect.poll(() => page.status.value.look).toEqual({ seq: 4, frame: 5 })
  expect(page.sent.map(({ command, moment }) => [command, moment.seq])).toEqual([
    ['look', 8],
    ['look', 4],
  ])
})

test('a rewind lasts until the present, and the next step only looks', async () => {
  const page = listed()
  const { travel, rewind, rewinds } = start(page)
  rewind({ watchers: false })
  expect(page.sent).toEqual([])
  for (const seq of [3, 2, null, 5]) {
    travel(seq)
    await answered()
  }
  expect(page.sent.map(({ command }) => command)).toEqual(['travel', 'travel', 'resume', 'look'])
  expect(rewinds.value).toBe(false)
})

test('the panel follows a page that its sign has brought back, or its script has rewound', async () => {
  const page = listed()
  const { travel, moment, rewinds } = start(page)
  travel(3)
  await answered()
  page.status.value = { cursor: null }
  expect(moment.value).toBeNull()
  page.status.value = { cursor: 2 }
  await answered()
  expect([moment.value, rewinds.value]).toEqual([{ seq: 2, frame: 3 }, true])
})

test('picking a file brings the page back, and the file moves with no command', async () => {
  const [page, file] = [listed(), listed('file')]
  const { travel, cursor, picked } = start(page, file)
  travel(3)
  await answered()
  picked.value = file
  expect([page.sent.at(-1), cursor.value]).toEqual([{ command: 'resume' }, null])
  travel(6)
  expect([cursor.value, file.sent]).toEqual([6, []])
  travel(9)
  expect(cursor.value).toBeNull()
})
