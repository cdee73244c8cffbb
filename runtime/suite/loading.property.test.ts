import fc from 'fast-check'
import { beforeEach, expect } from 'vitest'
import { computed } from 'vue'
import { readStateFile } from '../../model/files/state-file'
import { writeSnapshot } from '../../model/files/write-snapshot'
import { finish } from '../../model/job'
import { previewImport } from '../../model/queries/import-preview'
import { check, logged, watched } from '../testing'
import { allowNaNKeys, applyEdit, edit, picture, startState, withoutHoles } from '../testing/edits'
import { testStores } from './testing'

beforeEach(allowNaNKeys)

// Vue warns whenever a key that is NaN is deleted.
beforeEach(() => void logged('warn'))

const script = fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), { maxLength: 8 })

/** Runs random edits, and notes what the state looked like after each. */
function run(app, steps) {
  const store = app.store('any', {
    state: () => ({ data: startState() }),
    mutations: { edit: (state, edits) => edits.forEach((each) => applyEdit(state.data, each)) },
  })
  const { recorder } = app
  const pictures = new Map([[0, picture(store.data)]])
  for (const edits of steps) {
    store.edit(edits)
    pictures.set(recorder.entries.at(-1).seq, picture(store.data))
  }
  // It shows the right picture only if Vue was told of every change.
  const shown = computed(() => withoutHoles(picture(store.data)))
  void shown.value
  return { app, store, recorder, pictures, shown }
}

const where = { recorded: 'plugin' }

testStores(
  'any recording loads exactly into an app in any state',
  ({ newApp }) =>
    check(
      fc.property(script, script, (theirs, mine) => {
        const [source, { app, store, recorder, shown }] = [
          run(newApp(), theirs),
          run(newApp(), mine),
        ]
        recorder.load(source.recorder.export(), { partial: true })
        expect(recorder.entries.length).toBe(source.recorder.entries.length)
        for (const [seq, wanted] of [...source.pictures].reverse().concat([...source.pictures])) {
          recorder.travel(seq)
          expect([picture(store.data), shown.value]).toEqual([wanted, withoutHoles(wanted)])
        }
        ;[source.app, app].forEach((each) => each.close())
      }),
      25,
    ),
  where,
)

/** A state file says nothing of the order of an object's keys, and holds no named key of an array. */
function inFile(value, seen = new Map()) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  if (seen.has(value)) return `#${seen.get(value)}`
  seen.set(value, seen.size)
  const inner = (each) => inFile(each, seen)
  if (value instanceof Map) return { map: [...value].flat().map(inner) }
  if (value instanceof Set) return { set: [...value].map(inner) }
  if (Array.isArray(value))
    return [...value.keys()].map((at) => (at in value ? inner(value[at]) : 'hole'))
  return Object.keys(value)
    .sort()
    .map((key) => [key, inner(value[key])])
}

testStores(
  'any state imports into any other, and the preview is empty only if nothing changes',
  ({ newApp }) =>
    check(
      fc.asyncProperty(script, script, async (theirs, mine) => {
        const [source, { app, store }] = [run(newApp(), theirs), run(newApp(), mine)]
        const last = (recording) => recording.at(recording.newest)
        const state = finish(readStateFile(writeSnapshot(last(watched(source.app.root).replica()))))
        const { ask, replica } = watched(app.root)
        const preview = () =>
          finish(previewImport(last(replica()), state, { modules: [], keepLacking: false }))
        const [before, wanted, shown] = [inFile(store.data), inFile(source.store.data), preview()]
        await ask('setState', { state: shown.state })
        expect(inFile(store.data)).toEqual(wanted)
        if (shown.total === 0) expect(before).toEqual(wanted)
        expect(preview().changes).toEqual([])
        ;[source.app, app].forEach((each) => each.close())
      }),
      25,
    ),
  where,
)
