<script setup lang="ts">
import { computed } from 'vue'
import type { Message } from '../../model/events/request'
import { bodyOf } from '../../model/queries/tests/browser/requests'
import { copyText } from '../ui/clipboard'

const MOST_SHOWN = 20_000

const props = defineProps<{ title: string; message: Message }>()

/** JSON is laid out only if that changes no value, as it would a very long number. */
const text = computed(() => {
  const { json, text } = bodyOf(props.message.body ?? '')
  return text ?? JSON.stringify(json, null, 2)
})
</script>

<template>
  <section :aria-label="title">
    <h3 class="line">
      {{ title }} <span class="muted">{{ message.headers?.['content-type'] }}</span>
      <button v-if="text" class="link" @click="copyText(message.body!, 'the body')">Copy</button>
    </h3>
    <pre v-if="text"
      >{{ text.slice(0, MOST_SHOWN) }}{{ text.length > MOST_SHOWN ? '\n…' : '' }}</pre>
    <p v-else class="muted">
      {{ message.leftOut ? `The body is not kept: it was ${message.leftOut}.` : 'No body.' }}
    </p>
  </section>
</template>

<style scoped>
h3 {
  margin: 8px 0 2px;
}

h3 > * {
  font-weight: normal;
}

pre {
  white-space: pre-wrap;
}
</style>
