<script setup lang="ts">
import { computed } from 'vue'
import type { Entry } from '../../model/format/entries'
import { overwriteOf } from '../../model/queries/problems/overwrites'
import { usePanel } from '../panel-state'

const props = defineProps<{ entry: Entry }>()
const panel = usePanel()
const overwrite = computed(() => overwriteOf(panel.recording(), props.entry))
</script>

<template>
  <span
    v-if="overwrite?.laterCall"
    class="badge warning"
    :title="`A possible race: a later call of its action had written ${overwrite.path} first, in #${overwrite.lost}`"
    >race</span
  >
  <span
    v-else-if="overwrite"
    class="badge warning"
    :title="`It erased what #${overwrite.lost} wrote to ${overwrite.path} while its action ran`"
    >overwrites #{{ overwrite.lost }}</span
  >
</template>
