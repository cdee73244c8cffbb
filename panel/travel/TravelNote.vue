<script setup lang="ts">
import { computed } from 'vue'
import { countOf } from '../../model/queries/entries/describe'
import { frameToShow } from '../../model/queries/screen/moments'
import { usePanel } from '../panel-state'
import { confirm } from '../ui/dialogs'

const panel = usePanel()
const { status, moment, rewinds } = panel
const lacksScreen = computed(
  () =>
    status.value?.look &&
    !panel.recording().partial &&
    !panel.recording().screen.rootAt(frameToShow(panel.recording(), status.value.look)),
)

async function runWatchers(): Promise<void> {
  const text =
    'Until you are back in the present, each step wakes the watchers of the state that it changes. What they write to the store is dropped, but they may send requests or save a past state.'
  if (await confirm({ title: 'Run the watchers?', text, action: 'Let them run' }))
    panel.rewind({ watchers: true })
}
</script>

<template>
  <p v-if="rewinds && status?.heldWatchers" class="note" role="status">
    {{ countOf(status.heldWatchers, 'watcher is', 'watchers are') }} held, so the page may lag
    behind its state.
    <button class="link" @click="runWatchers">Run watchers</button>
  </p>
  <p v-else-if="moment && !rewinds && lacksScreen" class="note" role="status">
    This moment has no recorded screen, so the page shows the present. Rewind the app to see it on
    this state.
  </p>
</template>
