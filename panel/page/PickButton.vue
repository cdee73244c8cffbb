<script setup lang="ts">
import { SquareDashedMousePointer } from '@lucide/vue'
import { onScopeDispose, shallowRef } from 'vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { attempt } from '../ui/notices'
import { useShortcut } from '../ui/shortcuts'
import { seesPage } from './page-state'

const { picked, subject } = usePanel()
const picking = shallowRef<AbortController>()
onScopeDispose(() => picking.value?.abort())

async function toggle(): Promise<void> {
  const listed = picked.value
  if (picking.value || !seesPage(listed)) return picking.value?.abort()
  const { signal } = (picking.value = new AbortController())
  const element = await attempt(() => listed!.send({ command: 'pickElement' }, { signal }))
  picking.value = undefined
  if (element) subject.value = { is: 'element', element }
}

useShortcut({ keys: 'i', does: 'Pick an element', group: 'Panel', run: toggle })
</script>

<template>
  <IconButton
    v-if="seesPage(picked)"
    :icon="SquareDashedMousePointer"
    label="Pick an element in the page"
    keys="i"
    :pressed="!!picking"
    @click="toggle"
    @keydown.esc="picking?.abort()"
  />
</template>
