<script setup lang="ts">
import { onUnmounted, ref, useTemplateRef, watch, watchEffect } from 'vue'
import type { Unread } from '../plan.worker'
import type { Loan } from '../stores/shelf'

const props = defineProps<{ loans: Loan[] }>()
const canvas = useTemplateRef('canvas')
const plan = ref<number[]>([])

const worker = new Worker(new URL('../plan.worker.ts', import.meta.url), { type: 'module' })
worker.onmessage = ({ data }: MessageEvent<number[]>) => (plan.value = data)
onUnmounted(() => worker.terminate())

watchEffect(() => {
  const unread = props.loans.map(({ book, read, days }) => ({ pages: book.pages - read, days }))
  worker.postMessage(unread satisfies Unread[])
})

watch(plan, (days) => {
  const pen = canvas.value?.getContext('2d')
  if (!pen) return
  const { width, height } = pen.canvas
  const step = width / days.length
  const scale = (height - 24) / Math.max(25, ...days)
  pen.clearRect(0, 0, width, height)
  pen.fillStyle = '#8b7be0'
  pen.font = '18px system-ui'
  pen.textAlign = 'center'
  days.forEach((pages, day) => {
    pen.fillRect((day + 0.1) * step, height, 0.8 * step, -pages * scale)
    pen.fillText(String(pages), (day + 0.5) * step, height - pages * scale - 6)
  })
})
</script>

<template>
  <figure class="card">
    <figcaption>
      <strong>Reading plan</strong>
      <span v-if="plan.length" class="quiet">
        · {{ plan[0] }} pages today, to finish in {{ plan.length }} days
      </span>
    </figcaption>
    <canvas ref="canvas" width="1200" height="160" role="img" aria-label="Pages for each day" />
  </figure>
</template>

<style scoped>
figure {
  margin-bottom: 0.75rem;
}

canvas {
  display: block;
  width: 100%;
  margin-top: 0.75rem;
}
</style>
