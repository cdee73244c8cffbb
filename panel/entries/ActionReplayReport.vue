<script setup lang="ts">
import type { RunDifference } from '../../model/queries/entries/compare-runs'
import { countOf } from '../../model/queries/entries/describe'
import ModalDialog from '../ui/ModalDialog.vue'

const MOST_SHOWN = 12

defineProps<{ name: string; differences: RunDifference[]; between: number }>()
</script>

<template>
  <ModalDialog title="Replay finished">
    <p>
      <code>{{ name }}</code> ran again.
      {{
        differences.length ? 'This differs:' : 'It made the same changes, and gave the same result.'
      }}
    </p>
    <table v-if="differences.length">
      <thead>
        <tr class="muted">
          <th>Value</th>
          <th>First run</th>
          <th>This run</th>
        </tr>
      </thead>
      <tbody class="mono">
        <tr v-for="{ at, was, now } in differences.slice(0, MOST_SHOWN)" :key="at">
          <td class="value-key">{{ at }}</td>
          <td>{{ was }}</td>
          <td>{{ now }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="differences.length > MOST_SHOWN">And {{ differences.length - MOST_SHOWN }} more.</p>
    <p v-if="between" class="warning">
      {{ countOf(between, 'other change') }} came while it was running, in one run and not in the
      other.
    </p>
  </ModalDialog>
</template>
