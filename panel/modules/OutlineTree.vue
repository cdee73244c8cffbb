<script setup lang="ts" generic="Item">
import { computed, shallowReactive, watch } from 'vue'
import { moduleKey, type ModulePath } from '../../model/format/modules'
import { usePanel } from '../panel-state'
import { useKept } from '../ui/kept'
import type { MenuItem } from '../ui/menu'
import VirtualTree from '../ui/VirtualTree.vue'
import { flatten, type Outline } from './rows'

/** A tree whose branches have the keys of modules. It draws the resolver's climb. */
const props = defineProps<{
  label: string
  outline: Outline<Item>
  search: string
  menu: (item: Item) => MenuItem[]
}>()
defineEmits<{ select: [item: Item]; activate: [item: Item] }>()
const { module, climb } = usePanel()

/** Which rows the user has opened or closed. What leads to a module that matters is opened. */
const toggles = useKept(`toggles.${props.label}`, shallowReactive(new Map<string, boolean>())).value
const reveal = (path: ModulePath): void =>
  path.forEach((_, depth) => toggles.set(moduleKey(path.slice(0, depth)), true))
watch(module, reveal, { immediate: true })
watch(climb, (next) => next?.targets.forEach(reveal))
const rows = computed(() => flatten(props.outline, toggles, props.search))

/** What to write beside each module that the resolver's path passes or reaches. */
const marks = computed(() => {
  const { through = [], targets = [] } = climb.value ?? {}
  const texts = new Map(through.map((path, step) => [moduleKey(path), step ? `↑ ${step}` : 'from']))
  const reached = new Set(targets.map(moduleKey))
  for (const key of reached) texts.set(key, `${texts.get(key) ?? ''} → here`.trim())
  return { texts, reached }
})
</script>

<template>
  <VirtualTree
    :label
    :rows
    :menu="({ item }) => menu(item)"
    :row-class="({ key }) => ({ climbed: marks.texts.has(key) })"
    @select="$emit('select', $event.item)"
    @activate="$emit('activate', $event.item)"
    @toggle="({ key }, open) => toggles.set(key, open)"
  >
    <template #default="{ row: { item, key } }">
      <slot :item />
      <span v-if="marks.texts.has(key)" class="badge" :class="{ accent: marks.reached.has(key) }">
        {{ marks.texts.get(key) }}
      </span>
    </template>
    <template #empty>Nothing matches.</template>
  </VirtualTree>
</template>

<style>
.tree-row.climbed {
  box-shadow: inset 2px 0 var(--accent);
}

.climbed > :last-child {
  margin-left: auto;
}
</style>
