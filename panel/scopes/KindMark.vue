<script setup lang="ts">
import type { AssetKind } from '../../model/format/modules'
import { usePanel } from '../panel-state'
import { ROW_ICONS } from '../ui/row-icons'

defineProps<{ kind: AssetKind }>()
const { words } = usePanel()
</script>

<template>
  <span
    class="kind-mark"
    :class="kind"
    role="img"
    :aria-label="words.kind(kind)"
    :title="words.kind(kind)"
    ><svg class="row-icon" viewBox="0 0 24 24" aria-hidden="true"><path :d="ROW_ICONS[kind]" /></svg
  ></span>
</template>

<style>
.kind-mark {
  display: inline-flex;
  flex: none;
  color: var(--text-muted);
}

.kind-mark.action {
  color: var(--accent);
}
</style>
