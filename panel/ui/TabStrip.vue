<script setup lang="ts" generic="Name extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'

/** A bar of tabs above the default slot, which shows the current one. */
defineProps<{ label: string; tabs: readonly Name[]; counts?: Partial<Record<Name, number>> }>()
const current = defineModel<Name>({ required: true })
</script>

<template>
  <TabsRoot v-model="current" class="pane">
    <TabsList class="bar wraps tab-list" :aria-label="label">
      <TabsTrigger v-for="tab in tabs" :key="tab" class="line tab" :value="tab">
        {{ tab }}
        <span v-if="counts?.[tab]" class="badge">{{ counts[tab] }}</span>
      </TabsTrigger>
    </TabsList>
    <TabsContent :key="current" class="pane" :value="current" tabindex="-1"><slot /></TabsContent>
  </TabsRoot>
</template>

<style>
.bar.tab-list {
  gap: 0;
  padding: 0;
}

.tab {
  min-height: calc(var(--bar) - 1px);
  padding: 0 9px;
  color: var(--text-muted);
  white-space: nowrap;
}

.tab:hover {
  background: var(--bg-selected);
}

.tab[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}
</style>
