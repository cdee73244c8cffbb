<script setup lang="ts">
import { SquareDashedMousePointer } from '@lucide/vue'
import { computed, onScopeDispose, shallowRef } from 'vue'
import type { Picked } from '../../model/messages/page-commands'
import { usePanel } from '../panel-state'
import { panePlayer } from '../screen/screen-state'
import IconButton from '../ui/IconButton.vue'
import { attempt } from '../ui/notices'
import { useShortcut } from '../ui/shortcuts'
import { seesPage } from './page-state'

const { picked, subject } = usePanel()
const picking = shallowRef<AbortController>()
onScopeDispose(() => picking.value?.abort())

const canPick = computed(() => seesPage(picked.value) || !!panePlayer.value)

/** In the page or in the pane, whichever the user clicks. */
function pick(signal: AbortSignal): Promise<Picked | null | undefined> {
  const listed = picked.value!
  const inPane = panePlayer.value
    ?.pick(signal)
    .then((recorded) => recorded && { element: '', components: [], recorded })
  const inPage =
    seesPage(listed) && attempt(() => listed.send({ command: 'pickElement' }, { signal }))
  return Promise.race([inPane || [], inPage || []].flat())
}

async function toggle(): Promise<void> {
  if (picking.value || !canPick.value) return picking.value?.abort()
  const controller = (picking.value = new AbortController())
  const element = await pick(controller.signal)
  controller.abort()
  picking.value = undefined
  if (element) subject.value = { is: 'element', element }
}

useShortcut({ keys: 'i', does: 'Pick an element', group: 'Panel', run: toggle })
</script>

<template>
  <IconButton
    v-if="canPick"
    :icon="SquareDashedMousePointer"
    label="Pick an element in the page"
    keys="i"
    :pressed="!!picking"
    @click="toggle"
    @keydown.esc="picking?.abort()"
  />
</template>
