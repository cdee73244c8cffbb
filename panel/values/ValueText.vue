<script setup lang="ts">
import { computed } from 'vue'
import { preview } from '../../model/queries/preview'
import { unwrap } from '../../model/replica/reading'
import { isRef, type Value } from '../../model/format/values'
import type { View } from '../../model/replica/view'

// Vue turns '' into true for a prop that lists boolean before string.
const props = defineProps<{ view: View; value: string | Value | undefined; brief?: boolean }>()

const text = computed(() => preview(props.view, props.value, 200, !props.brief))
const tone = computed(() => {
  const value = unwrap(props.view, props.value)
  if (typeof value === 'string') return 'string'
  if (typeof value === 'number' || typeof value === 'boolean') return 'number'
  return isRef(value) ? 'object' : 'muted'
})
</script>

<template>
  <span
    class="mono ellipsis"
    :class="[tone, { short: text.length <= 9 }]"
    :title="text.length > 24 ? text : undefined"
    >{{ text }}</span
  >
</template>

<style scoped>
/* A long value beside it gives way, as a cut `null` or `false` says nothing. */
.short {
  flex-shrink: 0;
}

.string {
  color: var(--string);
}

.number {
  color: var(--number);
}
</style>
