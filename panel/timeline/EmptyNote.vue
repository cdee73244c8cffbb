<script setup lang="ts">
import { computed } from 'vue'
import { countOf } from '../../model/queries/entries/describe'
import { PAGE_LOAD } from '../connection/choices'
import { usePanel } from '../panel-state'

/** Why a timeline has no rows, when no filter hides any. */
const { connection, host, modules, picked, words } = usePanel()
const hasNoStore = computed(() => words.value.isFlat && modules.value.byKey.size === 1)
/** An app that reloads itself, as after a login, takes what the user just did off the screen. */
const previous = computed(() => {
  if (picked.value?.origin !== 'live') return undefined
  const listed = connection.recordings.value.findLast(
    ({ origin, tab, detail }) =>
      origin === 'earlier' && detail === PAGE_LOAD && tab === picked.value!.tab,
  )
  const count = listed?.recording.value?.entries.length
  return count ? { listed, count } : undefined
})
const showPrevious = (): unknown => (picked.value = previous.value!.listed)
</script>

<template>
  <template v-if="hasNoStore">
    Nothing yet. A store shows here once the app has called its <code>use…</code> function.
  </template>
  <template v-else>Nothing yet. Use the app, and what it does shows here.</template>
  <p v-if="host.attach?.active.value && picked?.origin === 'live'">
    To record what it does as it starts, press <strong>Reload and attach</strong> in the toolbar.
  </p>
  <p v-if="previous">
    <button type="button" class="link" @click="showPrevious">
      Show the {{ countOf(previous.count, 'entry', 'entries') }} from before the page loaded
    </button>
  </p>
</template>
