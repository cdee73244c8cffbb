<script setup lang="ts">
import { computed } from 'vue'
import { indexModules, type IndexedModule } from '../../model/queries/modules/module-index'
import { usePanel } from '../panel-state'
import { copyText } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import VirtualTree from '../ui/VirtualTree.vue'
import { flatten, useClimbMarks, useToggles } from './rows'

/** A store of more modules than this starts with only its root expanded. */
const FEW = 60

const props = defineProps<{ search: string }>()
const panel = usePanel()
const { modules, module, subject, filter, cursor } = panel
const toggles = useToggles(panel)
const marks = useClimbMarks(panel)

/** In the past, the modules that the app has since gained. */
const present = computed(() =>
  cursor.value === null
    ? modules.value
    : indexModules(panel.recording().modulesAt(panel.recording().newest)),
)
const isLater = (item: IndexedModule): boolean => !modules.value.byKey.has(item.key)
const later = (item: IndexedModule): IndexedModule[] =>
  present.value === modules.value || isLater(item)
    ? []
    : (present.value.byKey.get(item.key)?.children.filter(isLater) ?? [])

const rows = computed(() => {
  const text = props.search.trim().toLowerCase()
  return flatten<IndexedModule>({
    root: modules.value.root,
    key: (item) => item.key,
    children: (item) => [...item.children, ...later(item)],
    matches: text
      ? ({ path, scope }) => `${path.at(-1)} ${scope.prefix}`.toLowerCase().includes(text)
      : undefined,
    isOpen: (item, level) =>
      toggles.get(item.key) ?? (level === 1 || modules.value.byKey.size <= FEW),
  })
})

function select({ item }: { item: IndexedModule }): void {
  module.value = item.path
  subject.value = { is: 'module' }
}

const menu = ({ item }: { item: IndexedModule }): MenuItem[] => [
  {
    label: 'Show its entries',
    run: () => (filter.value = `module:${JSON.stringify(item.path.join('/'))}`),
    disabled: !item.parent,
  },
  { label: 'Copy module path', run: () => copyText(JSON.stringify(item.path), 'the path') },
  {
    label: 'Copy namespace',
    run: () => copyText(item.scope.prefix!, 'the namespace'),
    disabled: !item.scope.prefix,
  },
]
</script>

<template>
  <VirtualTree
    label="Modules"
    :rows
    :selected="JSON.stringify(module)"
    :menu
    :row-class="({ key }) => ({ climbed: marks.has(key as string) })"
    @select="select"
    @toggle="(row, open) => toggles.set(row.item.key, open)"
  >
    <template #default="{ row: { item } }">
      <span class="mono name" :class="{ muted: isLater(item) }">{{
        item.path.at(-1) ?? 'root'
      }}</span>
      <span v-if="isLater(item)" class="badge">not yet registered</span>
      <template v-else-if="item.parent">
        <span v-if="item.info.scope" class="mono muted ellipsis" :title="item.scope.label">{{
          item.scope.label
        }}</span>
        <span v-else class="muted ellipsis"
          >shares {{ item.scope.parent ? item.scope.label : 'the root’s' }}</span
        >
        <span v-if="item.info.dynamic" class="badge">dynamic</span>
      </template>
      <span
        v-if="marks.has(item.key)"
        class="badge climb"
        :class="{ accent: marks.get(item.key)!.reached }"
        >{{ marks.get(item.key)!.text }}</span
      >
    </template>
    <template #empty>No module matches.</template>
  </VirtualTree>
</template>

<style src="./trees.css"></style>
