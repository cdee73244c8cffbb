<script setup lang="ts">
import { countOf } from '../../model/queries/entries/describe'
import { replayedAction } from '../entries/replay-action'
import ModalDialog from '../ui/ModalDialog.vue'

const MOST_SHOWN = 12

const close = (): void => (replayedAction.value = undefined)
</script>

<template>
  <ModalDialog v-if="replayedAction" title="Replay finished" @close="close">
    <p>
      <code>{{ replayedAction.title }}</code> ran again.
      {{
        replayedAction.differences.length
          ? 'This differs:'
          : 'It made the same changes, and gave the same result.'
      }}
    </p>
    <table v-if="replayedAction.differences.length">
      <thead>
        <tr class="muted">
          <th>Value</th>
          <th>First run</th>
          <th>This run</th>
        </tr>
      </thead>
      <tbody class="mono">
        <tr v-for="{ at, was, now } in replayedAction.differences.slice(0, MOST_SHOWN)" :key="at">
          <td class="value-key">{{ at }}</td>
          <td>{{ was }}</td>
          <td>{{ now }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="replayedAction.differences.length > MOST_SHOWN">
      And {{ replayedAction.differences.length - MOST_SHOWN }} more.
    </p>
    <p v-if="replayedAction.between" class="warning">
      {{ countOf(replayedAction.between, 'other change') }} came while it was running, in one run
      and not in the other.
    </p>
    <template #buttons>
      <button class="button" data-first @click="close">Close</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
table {
  border-collapse: collapse;
}

th,
td {
  min-width: 70px;
  padding: 2px 8px 2px 0;
  border-bottom: 1px solid var(--border);
  text-align: start;
}
</style>
