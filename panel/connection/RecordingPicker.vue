<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { storeName } from '../../model/format/parts'
import { sharePage } from '../../model/queries/page/moments'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { choicesOf } from './choices'

const { connection, picked, together, stores } = usePanel()

const groups = computed(() => choicesOf(connection.recordings.value))
const kind = computed(() => picked.value?.recording.value?.info.store)
const ALL = 'all'
/** A live store that can share its timeline with another, the picked one if it can. */
const sharer = computed(() => {
  const live = connection.recordings.value.filter(
    (each) => each.origin === 'live' && each.recording.value,
  )
  const sharers = live.filter((one) =>
    live.some((other) => other !== one && sharePage(one.recording.value!, other.recording.value!)),
  )
  return sharers.find((each) => each === picked.value) ?? sharers[0]
})
const key = computed({
  get: () => (picked.value ? (stores.value.length > 1 ? ALL : picked.value.key) : ''),
  set(next) {
    const listed =
      next === ALL ? sharer.value : connection.recordings.value.find((each) => each.key === next)
    if (listed?.origin === 'live') together.value = next === ALL
    picked.value = listed
  },
})
</script>

<template>
  <select v-if="groups.size" v-model="key" aria-label="Store">
    <option v-if="!picked" value="" disabled>Earlier recordings…</option>
    <option v-if="sharer" :value="ALL">All stores</option>
    <optgroup v-for="[label, choices] in groups" :key="label" :label>
      <option v-for="choice in choices" :key="choice.key" :value="choice.key">
        {{ choice.text }}
      </option>
    </optgroup>
  </select>
  <span v-if="kind && key !== ALL" class="badge kind" title="The kind of store">{{
    storeName(kind)
  }}</span>
  <IconButton
    v-if="picked && picked.origin !== 'live'"
    :icon="X"
    label="Close this recording"
    @click="connection.remove(picked)"
  />
</template>

<style scoped>
select {
  field-sizing: content;
  min-width: 60px;
  max-width: 210px;
  height: 22px;
  padding: 0 4px;
  border: 0;
  border-radius: 4px;
  background: var(--bg-bar);
  font-weight: 600;
  text-overflow: ellipsis;
}

.kind {
  max-width: 100px;
  margin-right: 4px;
  overflow: hidden;
}

select:hover {
  background: var(--bg-selected);
}
</style>
