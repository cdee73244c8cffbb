/**
 * Hands "traces on", "paused" and "keep values" from one load of a page to the next. The panel sets them again too,
 * but by then the app has started, and its first entries are often the reason for the reload.
 */
import { attempt, tried } from '../../model/attempt'
import { keepsValuesForPanel, watchPage } from '../page'
import type { Recorder } from '../recorder/recorder'

const KEY = 'vuex-treeline.switches'
/** A panel that is still open has said hello long before this. */
const PANEL_MS = 10_000

type Switches = Partial<Record<'traces' | 'paused' | 'values', boolean>>

const isAnyOn = ({ traces, paused, values }: Switches): boolean => !!(traces || paused || values)

/** Storage may be denied or full, and then the panel's own word has to do. */
export function leaveSwitches(recorders: Recorder[]): void {
  const all = recorders.map((recorder) => ({
    traces: recorder.journal.traces,
    paused: recorder.mode.paused,
    values: keepsValuesForPanel(recorder),
  }))
  if (all.some(isAnyOn))
    attempt(() => sessionStorage.setItem(KEY, JSON.stringify({ url: location.href, all })))
}

/** Those of each recorder, in the order in which they were made. */
export function takeSwitches(): Switches[] {
  const [load] = tried(() => performance.getEntriesByType('navigation')) ?? []
  if ((load as PerformanceNavigationTiming | undefined)?.type !== 'reload') return []
  const { url, all } = tried(() => JSON.parse(sessionStorage.getItem(KEY)!)) ?? {}
  if (url !== load!.name && url !== location.href) return []
  sessionStorage.removeItem(KEY)
  return Array.isArray(all) ? all : []
}

export function restoreSwitches(
  recorder: Recorder,
  switches: Switches | undefined,
  hasPanel: () => boolean,
): void {
  if (!switches || !isAnyOn(switches)) return
  const set = ({ traces, paused, values }: Switches): void => {
    recorder.setTraces(!!traces)
    recorder.pause(!!paused)
    watchPage(recorder, 'panel', values ? { values: true } : undefined)
  }
  set(switches)
  setTimeout(() => hasPanel() || recorder.stopped || set({}), PANEL_MS)
}
