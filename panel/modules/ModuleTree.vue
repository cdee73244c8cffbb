<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { getterId, moduleKey } from '../../model/format/modules'
import { storeName } from '../../model/format/stores'
import {
  hasLostOwner,
  indexModules,
  type IndexedModule,
  type OwnedAsset,
} from '../../model/queries/modules/module-index'
import { moduleName } from '../../model/queries/entries/describe'
import { matchingAssets, moduleMatches } from '../../model/queries/modules/search-modules'
import { wayTo } from '../../model/queries/resolver/answer-path'
import { usePanel } from '../panel-state'
import KindMark from '../scopes/KindMark.vue'
import { copyItem } from '../ui/clipboard'
import type { MenuItem } from '../ui/menu'
import { consoleItem } from '../values/console'
import OutlineTree from './OutlineTree.vue'
import { keyOfAsset, type Outline } from './rows'

/** A store of more modules than this starts with only its root expanded. */
const FEW = 60

/** Assets have rows only when a search finds them. */
type Item = IndexedModule | OwnedAsset

const props = defineProps<{ search: string }>()
const panel = usePanel()
const { modules, module, subject, filter, cursor, current } = panel

const isAsset = (item: Item): item is OwnedAsset => 'kind' in item
const keyOf = (item: Item): string => (isAsset(item) ? keyOfAsset(item) : item.key)

const isFlat = ({ path }: IndexedModule): boolean => !!current.value.storeAt(path)?.lacks.mutations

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

const outline = computed((): Outline<Item> => ({
  roots: modules.value.stores.map(({ root }) => root),
  key: keyOf,
  children: (item, text) =>
    isAsset(item)
      ? []
      : [...(text ? matchingAssets(item, text) : []), ...item.children, ...later(item)],
  matches: (item, text) => isAsset(item) || moduleMatches(item, text),
  startsOpen: () => modules.value.byKey.size <= FEW,
}))

const asset = shallowRef<{ key: string; module: string }>()
watch(
  () => props.search,
  () => (asset.value = undefined),
)
const selected = computed(() =>
  asset.value?.module === moduleKey(module.value) ? asset.value.key : moduleKey(module.value),
)

function select(item: Item): void {
  asset.value = isAsset(item) ? { key: keyOf(item), module: item.module.key } : undefined
  module.value = (isAsset(item) ? item.module : item).path
  subject.value =
    isAsset(item) && item.kind === 'getter'
      ? { is: 'getter', type: getterId(item) }
      : { is: 'module' }
  if (isAsset(item)) panel.path.value = wayTo(panel.selectedModule.value, item)
}

function menu(item: Item): MenuItem[] {
  if (isAsset(item)) return [copyItem('type', item.type)]
  const { path, scope, store } = item
  const ownPath = path.slice(store.root.path.length)
  return [
    {
      label: 'Show its entries',
      run: () => (filter.value = `module:${JSON.stringify(path.join('/'))}`),
      disabled: !path.length,
    },
    consoleItem(panel, { of: 'store', module: path }, 'the store'),
    ...(isFlat(item)
      ? [copyItem('id', ownPath[0])]
      : [
          copyItem('path', JSON.stringify(ownPath), 'Copy module path'),
          copyItem('namespace', scope.prefix),
        ]),
  ]
}

/** A file's own name comes first, as the end of a long path would be cut. */
function splitName({ path }: IndexedModule): { name: string; folder?: string } {
  const key = path.at(-1) ?? moduleName([])
  const isFile = current.value.storeAt(path)?.kind === 'plain'
  const [, folder, name = key] =
    (isFile && /^(.+?)\/([^/]+(?:\/index(?:\.vue)?)?)$/.exec(key)) || []
  return { name, folder }
}

const usesOf = ({ info, store }: IndexedModule): string =>
  info.uses?.length
    ? `uses ${info.uses.map((path) => path.slice(store.root.path.length).join('/')).join(', ')}`
    : ''
</script>

<template>
  <OutlineTree v-slot="{ item }" label="Modules" :outline :search :selected :menu @select="select">
    <template v-if="isAsset(item)">
      <KindMark :kind="item.kind" />
      <span class="mono name" :title="item.type">{{ item.name }}</span>
    </template>
    <template v-else>
      <span class="mono name" :class="{ muted: isLater(item) }" :title="item.path.at(-1)">{{
        splitName(item).name
      }}</span>
      <span v-if="isLater(item)" class="badge">{{
        isFlat(item) ? 'not yet used' : 'not yet registered'
      }}</span>
      <span v-else-if="item.info.store" class="muted ellipsis">{{
        storeName(item.info.store.kind)
      }}</span>
      <span v-else-if="splitName(item).folder" class="muted ellipsis spacer">{{
        splitName(item).folder
      }}</span>
      <span v-else-if="isFlat(item)" class="muted ellipsis" :title="usesOf(item)">{{
        usesOf(item)
      }}</span>
      <template v-else-if="item.parent">
        <span v-if="item.info.scope" class="mono muted ellipsis" :title="item.scope.label">{{
          item.scope.label
        }}</span>
        <span
          v-else
          class="badge ellipsis shrinks"
          :title="`It shares the namespace ${item.scope.label}`"
          >not namespaced</span
        >
        <span v-if="item.info.dynamic" class="badge">dynamic</span>
      </template>
      <span
        v-if="hasLostOwner(item, present)"
        class="badge"
        title="The component or scope that used this state has ended"
        >owner gone</span
      >
      <span
        v-if="item.info.leftOut"
        class="badge ellipsis shrinks"
        :title="`Not being recorded: ${item.info.leftOut.join(', ')}. The state says why.`"
        >without {{ item.info.leftOut.join(', ') }}</span
      >
      <span
        v-if="item.info.staysInPresent"
        class="badge"
        title="The panel shows this as it was, but the app keeps it as it is"
        >does not travel</span
      >
    </template>
  </OutlineTree>
</template>
