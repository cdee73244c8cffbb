<script setup lang="ts">
import type { Command } from '../../model/messages/commands'
import { usePanel } from '../panel-state'
import { useAnswer, useOutline } from './page-state'

type Asks = 'valueReaders' | 'getterReaders'

/** The components that read a value or a getter now. */
const props = defineProps<{ question: Command<Asks> | undefined }>()
const panel = usePanel()
const answer = useAnswer<Asks>(panel, () => props.question)
const outline = useOutline(panel)
</script>

<template>
  <div
    v-if="answer"
    class="line wraps whole facts readers"
    role="group"
    aria-label="Components that read it now"
  >
    <span v-if="'error' in answer" class="muted">{{ answer.error }}</span>
    <span v-else-if="!answer.result.length" class="muted">No component reads it now.</span>
    <template v-else>
      <span class="muted">Read now by</span>
      <span
        v-for="{ component, getter, count, instances } in answer.result"
        :key="`${component} ${getter}`"
        tabindex="0"
        class="box reader"
        v-on="outline(instances)"
      >
        {{ component }}{{ count > 1 ? ` × ${count}` : '' }}
        <span
          v-if="getter !== undefined && getter !== (question as { type?: string }).type"
          class="muted"
          >through <code>{{ getter }}</code></span
        >
      </span>
    </template>
  </div>
</template>

<style scoped>
.readers {
  max-height: 72px;
  overflow-y: auto;
}

.reader {
  padding: 0 5px;
}

.reader:hover {
  background: var(--bg-selected);
}
</style>
