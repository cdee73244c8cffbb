<script setup lang="ts">
import { Diamond, Sigma, Zap } from '@lucide/vue'
import type { AssetKind } from '../../model/recording/modules'

defineProps<{ kind: AssetKind }>()
const ICONS = { action: Zap, mutation: Diamond, getter: Sigma }
</script>

<template>
  <span class="kind-mark" :class="kind" role="img" :aria-label="kind" :title="kind">
    <component :is="ICONS[kind]" aria-hidden="true" />
  </span>
</template>

<style>
.kind-mark {
  display: inline-flex;
  flex: none;
  color: var(--text-muted);
}

.kind-mark svg.lucide {
  width: 12px;
  height: 12px;
}

.kind-mark.action {
  color: var(--accent);
}
</style>
