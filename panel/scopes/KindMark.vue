<script setup lang="ts">
import type { AssetKind } from '../../model/recording/modules'

defineProps<{ kind: AssetKind }>()
</script>

<template>
  <span class="kind-mark row-icon" :class="kind" role="img" :aria-label="kind" :title="kind" />
</template>

<style>
.kind-mark {
  color: var(--text-muted);
}

.kind-mark.action {
  color: var(--accent);
  mask-image: url('lucide-static/icons/zap.svg');
}

.kind-mark.mutation {
  mask-image: url('lucide-static/icons/diamond.svg');
}

.kind-mark.getter {
  mask-image: url('lucide-static/icons/sigma.svg');
}
</style>
