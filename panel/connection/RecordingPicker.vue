<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'

const { connection, picked } = usePanel()

const options = computed(() => {
  const seen = new Map<string, number>()
  const all = [...connection.recordings.value].sort(
    (a, b) => Number(b.origin === 'live') - Number(a.origin === 'live'),
  )
  return all.map(({ key, name, detail }) => {
    const text = `${name.slice(0, 80)}${detail && ` (${detail.slice(0, 80)})`}`
    const count = seen.set(text, (seen.get(text) ?? 0) + 1).get(text)!
    return { key, text: count > 1 ? `${text} · ${count}` : text }
  })
})
const key = computed({
  get: () => picked.value?.key ?? '',
  set: (next) => (picked.value = connection.recordings.value.find((each) => each.key === next)),
})
</script>

<template>
  <select v-if="options.length" v-model="key" aria-label="Store">
    <option v-if="!picked" value="" disabled>Earlier recordings…</option>
    <option v-for="option in options" :key="option.key" :value="option.key">
      {{ option.text }}
    </option>
  </select>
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

select:hover {
  background: var(--bg-selected);
}
</style>
