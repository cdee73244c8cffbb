import type { Effect } from '../../../vue/dependencies'
import { isOurs, isRender } from '../../../vue/effects'
import type { Tracked } from '../../../shadow/patch'
import { runAsEcho } from '../../context/echo'
import { EffectGate } from '../../travel/effect-gate'
import type { RewriteParts } from '../parts'

/**
 * A late module's loaded values have woken its watchers, whose answer must be dropped like that of any
 * echo. They are put off to a flush of their own, as the one that is due may hold the app's real work.
 */
export function putOffWatchers({ mode, tracker, travel }: RewriteParts, written: Tracked[]): void {
  const { dependencies } = tracker.vue
  const [watchers, seen] = [new Set<Effect>(), new Set()]
  const note = (effect: Effect): void => {
    if (!isRender(effect) && !isOurs(effect)) watchers.add(effect)
  }
  for (const { raw } of written) dependencies.eachReader(raw, seen, note)
  if (watchers.size === 0) return
  const gate = new EffectGate(dependencies, { admits: () => true })
  gate.skip(watchers)
  gate.release()
  setTimeout(() => {
    // In the past, the return to the present wakes them.
    if (mode.is === 'stopped' || mode.cursor !== null) return
    try {
      written.forEach(({ raw }) => gate.cover(raw))
      gate.skip(watchers)
      travel.withoutEchoes(() => runAsEcho(() => gate.wake(watchers)))
    } finally {
      gate.release()
    }
  })
}
