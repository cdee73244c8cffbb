<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { moduleName } from '../../model/queries/entries/describe'
import KindMark from '../scopes/KindMark.vue'
import { IndexedScope, type OwnedAsset } from '../../model/queries/modules/module-index'
import { wayTo } from '../../model/queries/resolver/answer-path'
import { usePanel } from '../panel-state'
import { copyItem } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import OutlineTree from './OutlineTree.vue'
import { keyOfAsset, type Outline } from './rows'

type Item = IndexedScope | OwnedAsset

defineProps<{ search: string }>()
const panel = usePanel()
const { modules, module, selectedModule, subject, path } = panel

const isScope = (item: Item): item is IndexedScope => item instanceof IndexedScope
const keyOf = (item: Item): string => (isScope(item) ? item.opener.key : keyOfAsset(item))
const scopeKey = computed(() => selectedModule.value.scope.opener.key)
const asset = shallowRef<string>()
watch(module, () => (asset.value = undefined))

const outline = computed((): Outline<Item> => ({
  roots: modules.value.stores.flatMap(({ root }) =>
    panel.current.value.storeAt(root.path)?.lacks.mutations ? [] : root.scope,
  ),
  key: keyOf,
  children: (item) => (isScope(item) ? [...item.assets, ...item.children] : []),
  matches: (item, text) => (isScope(item) ? item.label : item.type).toLowerCase().includes(text),
  startsOpen: (item) => keyOf(item) === scopeKey.value,
}))

function select(item: Item): void {
  asset.value = isScope(item) ? undefined : keyOf(item)
  if (isScope(item)) return goToOwner(item)
  // No path leads from one store into another.
  if (selectedModule.value.store !== item.module.store) module.value = item.module.store.root.path
  path.value = wayTo(selectedModule.value, item)
}

function goToOwner(item: Item): void {
  module.value = (isScope(item) ? item.opener : item.module).path
  subject.value = { is: 'module' }
}

function menu(item: Item): MenuItem[] {
  if (isScope(item)) return [copyItem('namespace', item.prefix)]
  return [
    { label: 'Select its module', run: () => goToOwner(item) },
    copyItem('type', item.type),
    copyItem(
      'path',
      wayTo(selectedModule.value, item),
      `Copy path from ${moduleName(module.value)}`,
    ),
  ]
}
</script>

<template>
  <OutlineTree
    v-slot="{ item }"
    label="Scopes"
    :outline
    :search
    :selected="asset ?? scopeKey"
    :menu
    @select="select"
    @activate="goToOwner"
  >
    <template v-if="isScope(item)">
      <strong class="mono name">{{ item.label }}</strong>
      <span class="muted ellipsis">{{ moduleName(item.opener.path) }}</span>
    </template>
    <template v-else>
      <KindMark :kind="item.kind" />
      <span class="mono name" :title="item.type">{{ item.name }}</span>
      <span v-if="item.names" class="mono muted ellipsis">{{ item.type }}</span>
      <span class="muted ellipsis">{{ item.module.path.at(-1) ?? 'root' }}</span>
    </template>
  </OutlineTree>
</template>
