/**
 * Hands "traces on", "paused" and "keep values" from one load of a page to the next. The panel sets them again too,
 * but by then the app has started, and its first entries are often the reason for the reload.
 */
import { keepsValuesForPanel, watchPage } from '../page'
import type { Recorder } from '../recorder/recorder'

const KEY = 'vuex-treeline.switches'
/** A panel that is still open has said hello long before this. */
const PANEL_MS = 10_000

interface Switches {
  traces: boolean
  paused: boolean
  values: boolean
}

/** Storage may be denied or full, and then the panel's own word has to do. */
export function leaveSwitches(recorders: Recorder[]): void {
  const all = recorders.map((recorder) => ({
    traces: recorder.journal.traces,
    paused: recorder.mode.paused,
    values: keepsValuesForPanel(recorder),
  }))
  try {
    if (all.some(({ traces, paused, values }) => traces || paused || values))
      sessionStorage.setItem(KEY, JSON.stringify({ url: location.href, all }))
  } catch {
    return
  }
}

/** Those of each recorder, in the order in which they were made. */
export function takeSwitches(): Switches[] {
  try {
    const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
    if (load?.type !== 'reload') return []
    const { url, all } = JSON.parse(sessionStorage.getItem(KEY) ?? '')
    if (url !== load.name && url !== location.href) return []
    sessionStorage.removeItem(KEY)
    return Array.isArray(all) ? all : []
  } catch {
    return []
  }
}

export function restoreSwitches(
  recorder: Recorder,
  switches: Switches | undefined,
  hasPanel: () => boolean,
): void {
  if (!switches?.traces && !switches?.paused && !switches?.values) return
  const set = ({ traces, paused, values }: Switches): void => {
    recorder.setTraces(!!traces)
    recorder.pause(!!paused)
    watchPage(recorder, 'panel', values ? { values: true } : undefined)
  }
  set(switches)
  setTimeout(
    () => hasPanel() || recorder.stopped || set({ traces: false, paused: false, values: false }),
    PANEL_MS,
  )
}
