import fc from 'fast-check'
import { beforeEach, describe, expect, test } from 'vitest'
import { computed } from 'vue'
import { finish } from '../../../model/job'
import { decodeView } from '../../../model/replica/decode'
import { sourceOf } from '../../sources'
import { openRecording } from '../../devtools'
import { check, libraries } from '../../testing'
import {
  allowNaNKeys,
  applyEdit,
  edit,
  picture,
  startState,
  withoutHoles,
} from '../../testing/edits'
import { loadRecording } from '../rewrite/load'
import { Reader, replicate } from '../outbound/reader'
import { Recorder } from '../recorder'

beforeEach(allowNaNKeys)

const edits = fc.array(edit, { minLength: 1, maxLength: 5 })
const steps = fc.array(fc.record({ edits, jump: fc.option(fc.nat(40), { freq: 2 }) }), {
  minLength: 3,
  maxLength: 25,
})

describe.each(libraries)('on %s', (_, library) => {
  function setUp({ scanOnly = false, detached = true } = {}) {
    const seen = new Set()
    const ids = new Map()
    const pictures = []
    const shapes = []
    const store = library.createStore({
      state: startState,
      mutations: {
        edit: (state, list) =>
          list.forEach((each) => applyEdit(state, each, detached ? seen : undefined)),
      },
    })
    const recorder = new Recorder(sourceOf(store), 'test', scanOnly)
    const note = () => (pictures.push(picture(store.state, ids)), shapes.push(picture(store.state)))
    note()
    store.subscribe(note)
    // A computed shows the right picture only if Vue was told of every change.
    return {
      store,
      recorder,
      pictures,
      shapes,
      ids,
      shown: computed(() => picture(store.state, ids)),
    }
  }

  test.each([
    ['the tap', {}, Infinity],
    ['the scan', { scanOnly: true, detached: false }, Infinity],
    ['eviction', {}, 9000],
  ])('with %s, every jump and every state in the file is exact', (_name, options, maxBytes) => {
    check(
      fc.property(steps, (script) => {
        const { store, recorder, pictures, shapes, ids, shown } = setUp(options)
        const { history, travel } = recorder
        recorder.configure({ maxBytes })
        for (const { edits: list, jump } of script) {
          store.commit('edit', list)
          if (jump !== null)
            travel.goTo(history.oldest + (jump % (history.newest - history.oldest + 1)))
          const seq = recorder.mode.cursor ?? history.newest
          expect([picture(store.state, ids), withoutHoles(shown.value)]).toEqual([
            pictures[seq],
            withoutHoles(pictures[seq]),
          ])
        }
        travel.goTo(null)
        const file = openRecording(recorder.export())
        // The export scans, so an entry too many is a write that was missed.
        expect(history.newest).toBe(script.length)
        for (let seq = history.oldest; seq <= history.newest; seq++)
          expect(picture(file.stateAt(seq))).toBe(shapes[seq])
        recorder.stop()
      }),
    )
  })

  test('a replay gives the same states, and so does loading the recording into another store', () => {
    check(
      fc.property(fc.array(edits, { minLength: 1, maxLength: 15 }), (script) => {
        const { store, recorder, shapes } = setUp({ detached: false })
        script.forEach((list) => store.commit('edit', list))
        const recording = finish(replicate(new Reader(recorder)))
        expect(recorder.replay([])).toEqual({ replayed: script.length, failed: [] })
        const other = setUp()
        finish(loadRecording(other.recorder, recording))
        const replayed = finish(replicate(new Reader(recorder)))
        for (let seq = script.length; seq >= 0; seq--) {
          other.recorder.travelTo(seq)
          expect([picture(decodeView(replayed.at(seq))), picture(other.store.state)]).toEqual([
            shapes[seq],
            shapes[seq],
          ])
        }
        ;[recorder, other.recorder].forEach((each) => each.stop())
      }),
      100,
    )
  })
})
