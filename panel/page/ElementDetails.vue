<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { Picked } from '../../model/messages/page-commands'
import { whoChanged } from '../../model/queries/screen/who-changed'
import SubjectBar from '../entries/SubjectBar.vue'
import { usePanel } from '../panel-state'
import WhoChanged from '../screen/WhoChanged.vue'
import ComponentReads from './ComponentReads.vue'
import { useOutline } from './page-state'

const props = defineProps<{ element: Picked }>()
const panel = usePanel()
const outline = useOutline(panel)

/** The frame may arrive after the answer that names it. */
const hasArrived = computed(
  () => panel.recording().screen.newest >= (props.element.recorded?.frame ?? 0),
)
const who = computed(() => {
  const { recorded } = props.element
  return recorded && hasArrived.value
    ? whoChanged(panel.current.value, recorded.id, recorded)
    : undefined
})

/**
 * How many of the components show what they read: none at first, if the cause is known. One that reads
 * nothing got its values from the next.
 */
const depth = shallowRef(1)
watch(
  [() => props.element, who],
  () => (depth.value = who.value?.changes[0]?.seqs.length ? 0 : 1),
  { immediate: true },
)
</script>

<template>
  <SubjectBar :title="who?.title ?? element.element" />
  <div class="scrolls" role="group" aria-label="Who changed this" tabindex="0">
    <WhoChanged v-if="who" :changes="who.changes" />
    <p v-else-if="!element.element" class="empty">That screen is no longer held.</p>
    <p v-else-if="!element.components.length" class="empty">No Vue component drew this element.</p>
    <section
      v-for="({ name, instance }, index) in element.components.slice(0, depth)"
      :key="instance"
      v-on="outline([instance])"
    >
      <h3 class="heading">{{ index ? 'Inside' : 'Drawn by' }} {{ name }}, which now reads</h3>
      <ComponentReads :instance @nothing="depth = Math.max(depth, index + 2)" />
    </section>
    <p v-if="element.components[depth]" class="facts">
      <button class="link" @click="depth++">
        Show what {{ element.components[depth]!.name }} reads
      </button>
    </p>
  </div>
</template>
