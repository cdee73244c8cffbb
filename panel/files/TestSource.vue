<script setup lang="ts">
const MOST_SHOWN = 50_000

defineProps<{ text: string }>()
</script>

<template>
  <pre class="box" tabindex="0" role="region" aria-label="Source of the test"
    >{{ text.slice(0, MOST_SHOWN)
    }}{{ text.length > MOST_SHOWN ? '\n… (the rest is in the file)' : '' }}</pre>
</template>

<style scoped>
pre {
  max-height: max(60px, calc(100vh - 190px));
  overflow: auto;
}
</style>
