<script setup lang="ts">
import { computed } from 'vue'
import { preview } from '../../model/queries/preview'
import { unwrap } from '../../model/replica/reading'
import { isRef, type Value } from '../../model/format/values'
import type { View } from '../../model/replica/view'

// Vue turns '' into true for a prop that lists boolean before string.
const props = defineProps<{ view: View; value: string | Value | undefined; brief?: boolean }>()

/** A long value beside one this short gives way, as a cut `null` or `false` says nothing. */
const SHORT = 9

const text = computed(() => preview(props.view, props.value, 200, !props.brief))
const tone = computed(() => {
  const value = unwrap(props.view, props.value)
  if (typeof value === 'string') return 'value-string'
  if (typeof value === 'number' || typeof value === 'boolean') return 'value-number'
  return isRef(value) ? undefined : 'muted'
})
</script>

<template>
  <span
    class="mono ellipsis"
    :class="[tone, { whole: text.length <= SHORT }]"
    :title="text.length > 24 ? text : undefined"
    >{{ text }}</span
  >
</template>
