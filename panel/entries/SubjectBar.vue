<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'

/** The bar above any details but a module's. */
defineProps<{ title: string }>()
const { subject, back } = usePanel()
</script>

<template>
  <div class="bar">
    <IconButton
      :icon="ArrowLeft"
      :label="
        back.is === 'entry'
          ? `Back to entry ${back.seq}`
          : back.is === 'element' || back.is === 'step'
            ? `Back to the ${back.is}`
            : 'Show the selected module'
      "
      @click="subject = back"
    />
    <h2 class="mono ellipsis" :title>{{ title }}</h2>
    <span class="spacer" />
    <slot />
  </div>
</template>
