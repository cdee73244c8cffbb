/**
 * Hands "traces on" and "paused" from one load of a page to the next. The panel sets them again too,
 * but by then the app has started, and its first entries are often the reason for the reload.
 */
import type { Recorder } from '../recorder/recorder'

const KEY = 'vuex-treeline.switches'
/** A panel that is still open has said hello long before this. */
const PANEL_MS = 10_000

interface Switches {
  traces: boolean
  paused: boolean
}

/** Storage may be denied or full, and then the panel's own word has to do. */
export function leaveSwitches(recorders: Recorder[]): void {
  const all = recorders.map(({ journal, mode }) => ({
    traces: journal.traces,
    paused: mode.paused,
  }))
  try {
    if (all.some(({ traces, paused }) => traces || paused))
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
  if (!switches?.traces && !switches?.paused) return
  const set = ({ traces, paused }: Switches): void => {
    recorder.setTraces(!!traces)
    recorder.pause(!!paused)
  }
  set(switches)
  setTimeout(
    () => hasPanel() || recorder.stopped || set({ traces: false, paused: false }),
    PANEL_MS,
  )
}
