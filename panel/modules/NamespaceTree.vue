<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { moduleName } from '../../model/queries/entries/describe'
import KindMark from '../scopes/KindMark.vue'
import { IndexedScope, type OwnedAsset } from '../../model/queries/modules/module-index'
import { wayTo } from '../scopes/way'
import { usePanel } from '../panel-state'
import { copyText } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import VirtualTree from '../ui/VirtualTree.vue'
import { flatten, useClimbMarks, useToggles } from './rows'

type Item = IndexedScope | OwnedAsset

const props = defineProps<{ search: string }>()
const panel = usePanel()
const { modules, module, subject, path } = panel
const toggles = useToggles(panel, 'namespaces')
const marks = useClimbMarks(panel)

const isScope = (item: Item): item is IndexedScope => item instanceof IndexedScope
const keyOf = (item: Item): string =>
  isScope(item) ? item.opener.key : `${item.module.key} ${item.kind} ${item.name}`
const scopeKey = computed(() => modules.value.find(module.value)?.scope.opener.key)
const asset = shallowRef<string>()
watch(module, () => (asset.value = undefined))

const rows = computed(() => {
  const text = props.search.trim().toLowerCase()
  return flatten<Item>({
    roots: modules.value.stores.flatMap(({ root }) =>
      panel.current.value.storeAt(root.path)?.lacks.mutations ? [] : root.scope,
    ),
    key: keyOf,
    children: (item) => (isScope(item) ? [...item.assets, ...item.children] : []),
    matches: text
      ? (item) => (isScope(item) ? item.label : item.type).toLowerCase().includes(text)
      : undefined,
    isOpen: (item, level) =>
      toggles.get(keyOf(item)) ?? (level === 1 || keyOf(item) === scopeKey.value),
  })
})

function select({ item }: { item: Item }): void {
  asset.value = isScope(item) ? undefined : keyOf(item)
  if (isScope(item)) return goToOwner({ item })
  // No path leads from one store into another.
  if (modules.value.nearest(module.value).store !== item.module.store)
    module.value = item.module.store.root.path
  path.value = wayTo(panel, item)
}

function goToOwner({ item }: { item: Item }): void {
  module.value = (isScope(item) ? item.opener : item.module).path
  subject.value = { is: 'module' }
}

const menu = (row: { item: Item }): MenuItem[] => {
  const { item } = row
  if (isScope(item))
    return [
      {
        label: 'Copy namespace',
        run: () => copyText(item.prefix!, 'the namespace'),
        disabled: !item.prefix,
      },
    ]
  return [
    { label: 'Select its module', run: () => goToOwner(row) },
    { label: 'Copy type', run: () => copyText(item.type, 'the type') },
    {
      label: `Copy path from ${moduleName(module.value)}`,
      run: () => copyText(wayTo(panel, item), 'the path'),
    },
  ]
}
</script>

<template>
  <VirtualTree
    label="Scopes"
    :rows
    :selected="asset ?? scopeKey"
    :menu
    :row-class="({ key }) => ({ climbed: marks.has(key as string) })"
    @select="select"
    @activate="goToOwner"
    @toggle="(row, open) => toggles.set(row.key as string, open)"
  >
    <template #default="{ row: { item, key } }">
      <template v-if="isScope(item)">
        <strong class="mono name">{{ item.label }}</strong>
        <span class="muted ellipsis">{{ moduleName(item.opener.path) }}</span>
        <span
          v-if="marks.has(key as string)"
          class="badge climb"
          :class="{ accent: marks.get(key as string)!.reached }"
          >{{ marks.get(key as string)!.text }}</span
        >
      </template>
      <template v-else>
        <KindMark :kind="item.kind" />
        <span class="mono name" :title="item.type">{{ item.name }}</span>
        <span v-if="item.names" class="mono muted ellipsis">{{ item.type }}</span>
        <span class="muted ellipsis">{{ item.module.path.at(-1) ?? 'root' }}</span>
      </template>
    </template>
    <template #empty>Nothing matches.</template>
  </VirtualTree>
</template>

<style src="./trees.css"></style>
