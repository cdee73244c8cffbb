<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { getterId, type AssetInfo } from '../../model/format/modules'
import { locate, stepsTo } from '../../model/replica/reading'
import { moduleName } from '../../model/queries/entries/describe'
import { wayTo } from '../../model/queries/resolver/answer-path'
import KindMark from '../scopes/KindMark.vue'
import { usePanel } from '../panel-state'
import { copyItem } from '../ui/clipboard'
import IconButton from '../ui/IconButton.vue'
import type { MenuItem } from '../ui/menu'
import SearchInput from '../ui/SearchInput.vue'
import VirtualTree from '../ui/VirtualTree.vue'
import { consoleItem } from '../values/console'
import { canEdit, startEdit } from '../values/editing'
import { useGetterReadings } from '../values/getters'
import GetterValue from '../values/GetterValue.vue'
import ValueTree from '../values/ValueTree.vue'

const panel = usePanel()
const { module, selectedModule: current, now, subject, status } = panel
const search = shallowRef('')

const view = computed(() => panel.recording().at(now.value))
const state = computed(() => locate(view.value, stepsTo(module.value)))
const groups = computed(() =>
  (['getter', 'mutation', 'action'] as const)
    .filter((kind) => kind !== 'mutation' || !panel.words.value.isFlat)
    .map((kind) => ({
      kind,
      title: `${kind[0]!.toUpperCase()}${kind.slice(1)}s`,
      rows: current.value.info.assets
        .filter((asset) => asset.kind === kind)
        .map((asset) => ({ key: asset.name, level: 1, asset })),
    }))
    .filter(({ rows }) => rows.length),
)

const isShadowed = ({ shadowed, type }: AssetInfo): boolean =>
  !!shadowed && current.value.store.types.getter.get(type)!.length > 1
const getterTypes = (): string[] =>
  current.value.info.assets
    .filter((asset) => asset.kind === 'getter' && !isShadowed(asset))
    .map(getterId)
const getters = useGetterReadings(panel, getterTypes)
const { readings, run } = getters

function open({ asset }: { asset: AssetInfo }, event: Event): void {
  panel.path.value = wayTo(current.value, asset)
  const chosen = !(event instanceof KeyboardEvent) || event.key === 'Enter' || event.key === ' '
  if (asset.kind === 'getter' && chosen) subject.value = { is: 'getter', type: getterId(asset) }
}

const menu = ({ asset }: { asset: AssetInfo }): MenuItem[] => [
  asset.kind === 'getter'
    ? { label: 'Run', run: () => run([getterId(asset)]), disabled: !status.value }
    : {
        label: 'Show its entries',
        run: () => (panel.filter.value = JSON.stringify(asset.type)),
      },
  ...(asset.kind === 'getter' ? [consoleItem(panel, { of: 'getter', type: getterId(asset) })] : []),
  copyItem('type', asset.type),
]
</script>

<template>
  <div class="bar">
    <h2 class="mono ellipsis title">{{ moduleName(module) }}</h2>
    <SearchInput v-model="search" label="Search the state" />
  </div>
  <div :key="current.key" class="scrolls">
    <h3 class="heading">
      State <span class="spacer" />
      <IconButton
        v-if="state && canEdit(panel, state.path, state.value)"
        :icon="Plus"
        label="Add a key"
        @click="startEdit(panel, 'add', state.path)"
      />
    </h3>
    <ValueTree
      v-if="state"
      label="State"
      :view
      :value="state.value"
      :path="state.path"
      :seq="now"
      :search
      :max-rows="18"
    />
    <p v-else class="heading">It has no state at this point.</p>
    <template v-for="{ kind, title, rows } in groups" :key="kind">
      <h3 class="heading">
        {{ title }} <span class="spacer" />
        <button
          v-if="kind === 'getter' && [...readings.values()].some((each) => each.status !== 'fresh')"
          class="button small"
          @click="run(getterTypes())"
        >
          Run all
        </button>
      </h3>
      <VirtualTree :label="title" :rows :max-rows="14" :menu flat @select="open" @activate="open">
        <template #default="{ row: { asset } }">
          <KindMark :kind />
          <span class="mono name">{{ asset.name }}</span>
          <span v-if="isShadowed(asset)" class="badge warning">hidden by a duplicate</span>
          <GetterValue
            v-else-if="kind === 'getter'"
            :type="getterId(asset)"
            :getters
            :tabindex="-1"
          />
          <span v-else-if="asset.type !== asset.name" class="mono muted ellipsis">{{
            asset.type
          }}</span>
          <span v-if="asset.root" class="badge">root</span>
        </template>
      </VirtualTree>
    </template>
  </div>
</template>

<style scoped>
.title {
  padding: 0 4px;
}
</style>
