<script setup lang="ts">
import { nextTick, useTemplateRef, watch } from 'vue'
import ElementDetails from '../page/ElementDetails.vue'
import EventDetails from '../page/EventDetails.vue'
import { usePanel } from '../panel-state'
import { usePreloaded } from '../ui/preloaded'
import GetterHistory from '../state/GetterHistory.vue'
import ModuleDetails from '../state/ModuleDetails.vue'
import PinnedValues from '../state/PinnedValues.vue'
import ValueHistory from '../state/ValueHistory.vue'
import EntryDetails from '../timeline/EntryDetails.vue'
import StepDetails from '../timeline/StepDetails.vue'
import { editing } from '../values/editing'

// Its parser is large, and would slow the first draw.
const EditDialog = usePreloaded(() => import('../values/EditDialog.vue'))

const { subject } = usePanel()
const pane = useTemplateRef('pane')

// What had the focus goes with its subject, and the keyboard would start again from the top.
watch(subject, async () => {
  if (!pane.value?.contains(document.activeElement)) return
  await nextTick()
  if (document.activeElement === document.body) pane.value?.focus()
})
</script>

<template>
  <section ref="pane" class="pane" aria-label="Details" tabindex="-1">
    <!-- Going back from a value or a getter finds the trees as they were left. -->
    <KeepAlive :max="1">
      <EntryDetails v-if="subject.is === 'entry'" :seq="subject.seq" :since="subject.since" />
      <StepDetails v-else-if="subject.is === 'step'" :ids="subject.ids" />
      <EventDetails v-else-if="subject.is === 'event'" :id="subject.id" />
      <ElementDetails v-else-if="subject.is === 'element'" :element="subject.element" />
      <ModuleDetails v-else-if="subject.is === 'module'" />
    </KeepAlive>
    <ValueHistory v-if="subject.is === 'value'" :path="subject.path" :seq="subject.seq" />
    <GetterHistory v-else-if="subject.is === 'getter'" :type="subject.type" />
    <PinnedValues />
    <EditDialog v-if="editing" :edit="editing" @close="editing = undefined" />
  </section>
</template>
