<script setup lang="ts">
import { useSelection } from '../selection'
import GetterHistory from '../state/GetterHistory.vue'
import ModuleDetails from '../state/ModuleDetails.vue'
import PinnedValues from '../state/PinnedValues.vue'
import ValueHistory from '../state/ValueHistory.vue'
import EntryDetails from '../timeline/EntryDetails.vue'
import EditDialog from '../values/EditDialog.vue'

const { subject } = useSelection()
</script>

<template>
  <section class="pane" aria-label="Details">
    <EntryDetails v-if="subject.is === 'entry'" :seq="subject.seq" :since="subject.since" />
    <ValueHistory v-else-if="subject.is === 'value'" :path="subject.path" :seq="subject.seq" />
    <GetterHistory v-else-if="subject.is === 'getter'" :type="subject.type" />
    <ModuleDetails v-else />
    <PinnedValues />
    <EditDialog />
  </section>
</template>
