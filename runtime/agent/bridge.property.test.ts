import fc from 'fast-check'
import { beforeEach, afterEach, expect, test, vi } from 'vitest'
import { watch } from 'vue'
import { readPageLine, readPanelLine } from '../../model/messages/lines'
import { PROTOCOL } from '../../model/messages/messages'
import { decodeView } from '../../model/replica/decode'
import Treeline from '../index'
import { check, scripted } from '../testing'
import { bridge } from '../testing/bridge'
import { damage, damaged } from '../testing/damage'
import { allowNaNKeys, applyEdit, edit, picture, startState } from '../testing/edits'

beforeEach(allowNaNKeys)

afterEach(() => vi.useRealTimers())

const fates = fc.array(fc.constantFrom([], [0], [0], [0], [0, 0], [5, 300], [900]), {
  minLength: 1,
  maxLength: 40,
})
const steps = fc.array(
  fc.record({
    edits: fc.array(edit, { maxLength: 4 }),
    wait: fc.constantFrom(0, 0, 30, 700),
    command: fc.boolean(),
  }),
  { minLength: 3, maxLength: 30 },
)

test('under dropped, repeated and late messages the replica is exact, and each command runs once', async () => {
  vi.useFakeTimers()
  await check(
    fc.asyncProperty(
      fates,
      steps,
      fc.constantFrom(6000, Infinity),
      async (list, script, maxBytes) => {
        let calls = 0
        const { store, run, inner, recorder } = scripted(
          Treeline,
          startState,
          { mutations: { count: () => calls++ } },
          { maxBytes },
        )
        const shapes = [picture(store.state)]
        store.subscribe(() => shapes.push(picture(store.state)))
        let faulty = true
        let turn = 0
        const { source, relay, close } = bridge(inner, () =>
          faulty ? list[turn++ % list.length] : [0],
        )
        const asked = []
        for (const { edits, wait, command } of script) {
          run((state) => edits.forEach((each) => applyEdit(state, each)))
          if (command && source())
            asked.push(
              source().send({ command: 'call', kind: 'mutation', from: [], path: 'count' }),
            )
          await vi.advanceTimersByTimeAsync(wait)
        }
        faulty = false
        relay({ kind: 'link', up: true })
        await vi.advanceTimersByTimeAsync(60_000)
        await Promise.all(asked)

        const recording = source().recording.value
        expect([calls, recording.entries.map(({ seq }) => seq)]).toEqual([
          asked.length,
          recorder.entries.map(({ seq }) => seq),
        ])
        for (let seq = recording.oldest; seq <= recording.newest; seq++)
          expect(picture(decodeView(recording.at(seq)))).toBe(shapes[seq])
        close()
        recorder.stop()
      },
    ),
    100,
  )
})

const longSteps = (minLength) =>
  fc.array(
    fc.record({
      edits: fc.array(edit, { maxLength: 4 }),
      weight: fc.constantFrom(0, 0, 0, 100_000, 300_000),
      wait: fc.constantFrom(0, 5, 20, 60),
    }),
    { minLength, maxLength: 30 },
  )

test('a long history shows its newest entries first, and is exact at each stage', async () => {
  vi.useFakeTimers()
  let changeOvers = 0
  await check(
    fc.asyncProperty(
      fates,
      longSteps(15),
      longSteps(3),
      fc.constantFrom(2e6, Infinity),
      async (list, before, meanwhile, maxBytes) => {
        const { store, run, inner, recorder } = scripted(
          Treeline,
          startState,
          { mutations: { weigh() {} } },
          { maxBytes },
        )
        const shapes = [picture(store.state)]
        store.subscribe(() => shapes.push(picture(store.state)))
        function act({ edits, weight }) {
          run((state) => edits.forEach((each) => applyEdit(state, each)))
          if (weight) store.commit('weigh', 'x'.repeat(weight))
        }
        before.forEach(act)
        let faulty = true
        let turn = 0
        const { source, relay, close, sent } = bridge(inner, () =>
          faulty ? list[turn++ % list.length] : [0],
        )
        const wrong = []
        const stop = watch(
          () => [source()?.recording.value],
          ([recording]) => {
            if (!recording) return
            const { oldest, newest, partial, entries } = recording
            for (let seq = oldest; seq <= newest; seq++)
              if (picture(decodeView(recording.at(seq))) !== shapes[seq]) wrong.push(seq)
            // What lacks entries that the page has must say so.
            if (!partial && entries[0]?.seq > inner.history.firstRow) wrong.push('not partial')
          },
          { flush: 'sync' },
        )
        for (const step of meanwhile) {
          await vi.advanceTimersByTimeAsync(step.wait)
          act(step)
        }
        faulty = false
        relay({ kind: 'link', up: true })
        await vi.advanceTimersByTimeAsync(60_000)

        const { partial, entries } = source().recording.value
        expect([wrong, partial, entries.map(({ seq }) => seq)]).toEqual([
          [],
          false,
          recorder.entries.map(({ seq }) => seq),
        ])
        // A panel that had to start again would hide a fault in the change-over.
        expect(new Set(sent.flatMap(({ session }) => session ?? [])).size).toBe(1)
        if (sent.some(({ text }) => text?.includes('"is":"complete"'))) changeOvers++
        stop()
        close()
        recorder.stop()
      },
    ),
    30,
  )
  expect(changeOvers).toBeGreaterThan(5)
})

test('damaged messages and lines are ignored or read, and pollute nothing', async () => {
  const { run, inner } = scripted(Treeline, startState)
  const { sent, settled, source, relay, agent } = bridge(inner)
  run((state) => state.list.push(new Map([[{}, 1n]])))
  await settled()
  const lines = sent
    .flatMap(({ text }) => text?.trim().split('\n') ?? [])
    .map((line) => JSON.parse(line))
  const command = {
    is: 'command',
    id: 1,
    store: 0,
    command: {
      command: 'editValues',
      steps: [{ path: [{ in: 'prop', node: 1, key: 'a' }], value: { value: 1 } }],
    },
  }
  const hello = { treeline: 'panel', protocol: PROTOCOL, kind: 'hello', session: 'x' }
  const names = Reflect.ownKeys(Object.prototype)
  let refused = 0
  check(
    fc.property(fc.nat(), damage, (pick, how) => {
      if (!readPageLine(JSON.stringify(damaged(lines[pick % lines.length], how)))) refused++
      readPanelLine(JSON.stringify(damaged(command, how)))
      agent.receive(damaged(hello, how))
      relay(damaged({ kind: 'page', frame: 7, url: '', message: sent[pick % sent.length] }, how))
    }),
    1000,
  )
  expect([
    refused > 300,
    Reflect.ownKeys(Object.prototype),
    source()?.recording.value.newest,
  ]).toEqual([true, names, 1])
})
