<script setup lang="ts">
import type { Loss } from '../../model/messages/commands'
import ModalDialog from '../ui/ModalDialog.vue'
import LossList from './LossList.vue'

defineProps<{ name: string; losses: Loss[] }>()
</script>

<template>
  <ModalDialog
    title="Load into the app?"
    :width="480"
    :action="losses.length ? 'Load the rest' : 'Load'"
  >
    <p>The state and history of “{{ name }}” are replaced by this recording’s.</p>
    <p>{{ losses.length ? 'This cannot be restored:' : 'All of it can be restored.' }}</p>
    <LossList :losses />
  </ModalDialog>
</template>
