<script setup lang="ts">
import { computed } from 'vue'
import { unknownNamesIn } from '../../model/queries/unknown-names'
import { usePanel } from '../panel-state'

const panel = usePanel()
const names = computed(() => unknownNamesIn(panel.recording()).join(', '))
</script>

<template>
  <p v-if="names" class="note warning" role="status">
    A newer Treeline made this recording. This one does not know {{ names }}. It shows their changes
    to the state, and keeps the rest when you export. Update Treeline to see it all.
  </p>
</template>
