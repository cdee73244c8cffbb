<script setup lang="ts">
import type { AssetKind } from '../../model/format/modules'
import { usePanel } from '../panel-state'
import { ROW_ICONS } from '../ui/row-icons'

defineProps<{ kind: AssetKind }>()
const { words } = usePanel()
</script>

<template>
  <span
    class="line"
    :class="kind === 'action' ? 'accent' : 'muted'"
    role="img"
    :aria-label="words.kind(kind)"
    :title="words.kind(kind)"
    ><svg class="row-icon" viewBox="0 0 24 24" aria-hidden="true"><path :d="ROW_ICONS[kind]" /></svg
  ></span>
</template>
