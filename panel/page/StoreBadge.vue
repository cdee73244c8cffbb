<script setup lang="ts">
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import { storeOf } from '../../model/queries/entries/stores'
import { usePanel } from '../panel-state'

/** Names an entry's store, where the recording has more than one. */
const props = defineProps<{ entry: Entry }>()
const { current } = usePanel()
const store = computed(() => !current.value.onlyStore && storeOf(current.value, props.entry))
</script>

<template>
  <span v-if="store" class="badge ellipsis">{{ store.name.slice(0, 80) }}</span>
</template>

<style scoped>
.badge {
  max-width: 70px;
}
</style>
