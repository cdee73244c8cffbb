/** "Break on write": pauses in the debugger with the writer on the stack. */
import type { Slot } from '../../../model/format/values'
import { rawOf } from '../../vue/marks'
import type { WriteKind } from '../../vue/tap'
import type { Tracked } from '../../shadow/patch'

/** The extension puts a function here, as DevTools skips a `debugger` in an ignored script. */
const PAUSE = Symbol.for('vuex-treeline.pause')

export interface Breakpoint {
  /** The last step of the value's path, as the panel knows it. */
  slot: Slot
  holder: Tracked
  key: unknown
  /** The value, if it is a container. A write to any of its keys pauses too. */
  value: Tracked | undefined
}

function pause(): void {
  const stop = (globalThis as { [PAUSE]?: () => void })[PAUSE]
  if (stop) return stop()
  // eslint-disable-next-line no-debugger -- this is the feature
  debugger
}

export function pauseIfHit(
  breakpoints: Iterable<Breakpoint>,
  target: Tracked,
  kind: WriteKind,
  written: unknown,
): void {
  for (const { holder, key, value } of breakpoints) {
    const isKey = kind === 'clear' || Object.is(key, rawOf(written))
    if (value === target || (holder === target && isKey)) return pause()
  }
}
