/** What must hold for any app, whatever it does. */
import { expect } from 'vitest'
import { openRecording, type OpenedRecording, type StoreRecorder } from 'vuex-treeline/devtools'
import type { App } from './app'
import { plain } from './plain'
import { testStores, type Where } from './variants'

export interface Script {
  /** What a user of the app would see now. */
  view(): unknown
  /** Each is awaited, and then the app is left to settle. */
  steps: (() => unknown)[]
}

export interface Run<Built> {
  app: App
  /** What the case's own function returned. */
  built: Built
  recorder: StoreRecorder
  /** The newest entry before the first step, and after each. */
  seqs: number[]
}

export interface Checks<Built> extends Where {
  /** The view, worked out from a state in the file. Without it, whole states are compared. */
  inFile?(state: any): unknown
  /** Further checks, just after the steps. */
  afterSteps?(run: Run<Built>): unknown
  /** Further checks, once the app has travelled and returned. */
  afterTravel?(run: Run<Built> & { file: OpenedRecording }): unknown
  /** A fresh app must refuse the file, with this message. */
  loadRefuses?: RegExp | string
}

/** Lets promises, watchers and renders finish, and timers of no delay that were set before. */
export const settle = () => new Promise((resolve) => setTimeout(resolve))

/** The entries as text, such as `mutation cart/add <1`, where 1 is the cause. */
export const rows = ({ entries }) =>
  entries.map(({ kind, type, cause }) =>
    [kind, type, cause && `<${cause}`].filter(Boolean).join(' '),
  )

function look({ view }: Script) {
  try {
    return plain(view())
  } catch (error) {
    return `threw ${error.message}`
  }
}

async function play(script: Script, afterEach = () => {}) {
  const views = []
  for (const step of [() => {}, ...script.steps]) {
    await step()
    await settle()
    afterEach()
    views.push(look(script))
  }
  return views
}

/** Steps back to the start and forward again, then jumps from the present to the start. */
async function tour(script: Script, recorder: StoreRecorder, seqs, views, label: string) {
  const before = rows(recorder)
  const steps = [...seqs.keys()]
  for (const stops of [[...steps.toReversed().slice(1), ...steps.slice(1, -1)], [0]]) {
    for (const step of stops) {
      recorder.travel(seqs[step], { watchers: true })
      await settle()
      expect(look(script), `${label}the past after step ${step}`).toEqual(views[step])
    }
    recorder.resume()
    await settle()
    expect(look(script), `${label}the present after a return`).toEqual(views.at(-1))
  }
  expect(rows(recorder), `${label}the entries after travel`).toEqual(before)
}

/**
 * Checks that the app behaves as it does unrecorded; that each jump shows what it showed then; that
 * looking adds no entry and leaves the present as it was; that the exported file agrees; and that a
 * fresh app which loads the file agrees too. `build` runs once for each of those three apps.
 */
export function checkApp<Built extends Script>(
  name: string,
  build: (app: App) => Built | Promise<Built>,
  checks: Checks<Built> = {},
) {
  testStores(
    name,
    async ({ newApp }) => {
      const control = newApp('never')
      const unrecorded = await play(await build(control))
      control.close()

      const app = newApp()
      const built = await build(app)
      const { recorder, root } = app
      const seqs = []
      const states = []
      const views = await play(built, () => {
        seqs.push(recorder.entries.at(-1)?.seq ?? 0)
        if (!checks.inFile) states.push(plain(root.state))
      })
      expect(views, 'the app, against a run that is not recorded').toEqual(unrecorded)
      expect(seqs.at(-1), 'the steps made entries').toBeGreaterThan(seqs[0])
      await checks.afterSteps?.({ app, built, recorder, seqs })

      const text = recorder.export()
      const file = openRecording(text)
      const { inFile = (state) => state } = checks
      const filed = seqs.map((seq) => plain(inFile(file.stateAt(seq))))
      expect(filed, 'the file at each step').toEqual(checks.inFile ? views : states)

      await tour(built, recorder, seqs, views, '')
      await checks.afterTravel?.({ app, built, recorder, seqs, file })
      app.close()

      const fresh = newApp()
      const rebuilt = await build(fresh)
      const second = fresh.recorder
      await settle()
      if (checks.loadRefuses) return expect(() => second.load(text)).toThrow(checks.loadRefuses)
      second.load(text)
      await settle()
      expect(look(rebuilt), 'a fresh app that has loaded the file').toEqual(views.at(-1))
      await tour(rebuilt, second, seqs, views, 'after a load, ')
    },
    checks,
  )
}
