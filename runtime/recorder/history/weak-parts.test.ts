import { describe, expect, test } from 'vitest'
import { markRaw } from 'vue'
import { openRecording } from '../../devtools'
import { collectGarbage, libraries, scripted } from '../../testing'

class Editor {
  text = 'draft'
}

describe.each(libraries)('functions and foreign objects in payloads, on %s', (_, library) => {
  function app() {
    const got = []
    const mutations = { use: (state, payload) => void (state.n++, got.push(payload)) }
    return { got, ...scripted(library, { n: 0 }, { mutations }) }
  }

  test('are handed to a replay while the app has them, as a File always is', async () => {
    const { store, ask, got } = app()
    const [done, editor] = [() => 7, markRaw(new Editor())]
    const size = Object.defineProperty({}, 'size', { get: done, enumerable: true })
    store.commit('use', {
      list: [done],
      editors: new Map([[editor, 1]]),
      size,
      file: new File(['x'], 'x.txt'),
    })
    got.length = 0
    await collectGarbage()
    expect(await ask('replay', { skip: [] })).toEqual({ replayed: 1, failed: [] })
    const [{ list, editors, file, size: again }] = got
    expect([list[0] === done, editors.get(editor), again.size, await file.text()]).toEqual([
      true,
      1,
      7,
      'x',
    ])
  })

  test('are let go with the app, keep their labels, and are named where they are missed', async () => {
    const { store, ask, got, recorder } = app()
    store.commit('use', function onDone() {})
    store.commit('use', { id: 4, parts: [markRaw(new Editor())] })
    got.length = 0
    const labels = () => openRecording(recorder.export()).entries.map(({ payload }) => payload)
    const before = labels()
    await collectGarbage()
    expect(labels()).toEqual(before)
    expect(JSON.stringify(before)).toMatch(/onDone.*"id":4.*Editor/)
    await expect(ask('callAgain', { seq: 2 })).rejects.toThrow(
      'had Editor, which the app has let go',
    )
    expect((await ask('replay', { skip: [] })).failed).toEqual([
      { seq: 1, reason: expect.stringContaining('had ƒ onDone()') },
      { seq: 2, reason: expect.stringContaining('had Editor') },
    ])
  })
})
