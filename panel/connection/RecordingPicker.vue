<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { storeName } from '../../model/format/stores'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { choicesOf } from './choices'

const { connection, picked } = usePanel()

const groups = computed(() => choicesOf(connection.recordings.value))
const kind = computed(() => picked.value?.recording.value?.onlyStore?.kind)
const key = computed({
  get: () => picked.value?.key ?? '',
  set: (next) => (picked.value = connection.recordings.value.find((each) => each.key === next)),
})
</script>

<template>
  <select v-if="groups.size" v-model="key" aria-label="Page">
    <option v-if="!picked" value="" disabled>Earlier recordings…</option>
    <optgroup v-for="[label, choices] in groups" :key="label" :label>
      <option v-for="choice in choices" :key="choice.key" :value="choice.key">
        {{ choice.text }}
      </option>
    </optgroup>
  </select>
  <span v-if="kind" class="badge kind" title="The kind of store">{{ storeName(kind) }}</span>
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

/* The page's name needs the room more. */
@media (width < 560px) {
  .kind {
    display: none;
  }
}

select:hover {
  background: var(--bg-selected);
}
</style>
