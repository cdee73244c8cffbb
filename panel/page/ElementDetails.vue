<script setup lang="ts">
import { shallowRef, watch } from 'vue'
import type { Picked } from '../../model/messages/page-commands'
import SubjectBar from '../entries/SubjectBar.vue'
import { usePanel } from '../panel-state'
import ComponentReads from './ComponentReads.vue'
import { useOutline } from './page-state'

const props = defineProps<{ element: Picked }>()
const panel = usePanel()
const outline = useOutline(panel)

/** How many of the components show. One that reads nothing got its values from the next. */
const depth = shallowRef(1)
watch(
  () => props.element,
  () => (depth.value = 1),
)
</script>

<template>
  <SubjectBar :title="element.element" />
  <div class="scrolls" role="group" aria-label="What the element’s components read" tabindex="0">
    <p v-if="!element.components.length" class="empty">No Vue component drew this element.</p>
    <section
      v-for="({ name, instance }, index) in element.components.slice(0, depth)"
      :key="instance"
      @pointerenter="outline([instance])"
      @pointerleave="outline()"
    >
      <h3 class="heading">{{ index ? 'Inside' : 'Drawn by' }} {{ name }}</h3>
      <ComponentReads :instance @nothing="depth = Math.max(depth, index + 2)" />
    </section>
    <p v-if="element.components[depth]" class="more">
      <button class="link" @click="depth++">
        Show what {{ element.components[depth]!.name }} reads
      </button>
    </p>
  </div>
</template>

<style scoped>
.more {
  padding: 6px 8px;
}
</style>
