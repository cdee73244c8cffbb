/** The panel's pane for the recorded screen. */
import * as v from 'valibot'
import { computed, shallowRef, type WritableComputedRef } from 'vue'
import type { Player } from '../../runtime/screen/player'
import type { PanelState } from '../panel-state'
import { useSetting } from '../ui/settings'

const forLive = useSetting('screen.paneForLive', v.boolean(), false)
const forSaved = useSetting('screen.paneForSaved', v.boolean(), true)

/** That of the pane, while there is one. */
export const panePlayer = shallowRef<Player>()

/** A live page shows its own past, so it has no pane unless the user asks for one. */
export function useScreenPane(panel: PanelState): WritableComputedRef<boolean> {
  const setting = computed(() => (panel.picked.value?.origin === 'live' ? forLive : forSaved))
  return computed({
    get: () => setting.value.value && !!panel.picked.value?.recording.value?.screen.newest,
    set: (shown) => (setting.value.value = shown),
  })
}
