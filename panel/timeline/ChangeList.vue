<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import type { Change } from '../../model/queries/changes'
import { diff } from '../../model/queries/diff'
import { asWritten, differingTexts, keyText, pathText } from '../../model/queries/preview'
import { nodeOf } from '../../model/replica/reading'
import type { View } from '../../model/replica/view'
import { usePanel } from '../panel-state'
import CutText from '../ui/CutText.vue'
import { useJob } from '../ui/job'
import { lazily, type TreeRow } from '../ui/tree'
import VirtualTree from '../ui/VirtualTree.vue'
import { showWriters, valueMenu, type ShownValue } from '../values/actions'
import ValueButtons from '../values/ValueButtons.vue'
import ValueText from '../values/ValueText.vue'
import ValueTree from '../values/ValueTree.vue'

/** Each span is the seq before and the seq after. */
const props = defineProps<{ spans: [number, number][] }>()
const panel = usePanel()

interface Row extends TreeRow {
  change: Change
  /** The entries after which its two views stand. The second made it. */
  from: number
  by: number
  views: [View, View]
  label: string
  /** Two long texts, from where they differ. */
  texts?: [string, string]
}

const TEXT_ROOM = 24
const SIGNS = { added: '+', removed: '−', changed: '', moved: '↕', replaced: '=' }

const found = useJob(
  () => JSON.stringify(props.spans),
  () => undefined,
  function* () {
    const recording = panel.recording()
    const all: Omit<Row, 'key' | 'level' | 'label'>[] = []
    for (const [from, to] of props.spans) {
      const views: Row['views'] = [recording.at(from), recording.at(to)]
      for (const change of yield* diff(recording, from, to))
        all.push({ change, views, from, by: to })
    }
    return all
  },
)

function nothingText(): string {
  const recording = panel.recording()
  for (const [from, to] of props.spans) {
    for (let seq = Math.min(from, to) + 1; seq <= Math.max(from, to); seq++)
      if (recording.entry(seq)?.hiddenWrites) return 'Only what is inside a redacted value changed.'
  }
  return 'The state did not change.'
}

const labelOf = ({ path, at }: Change, view: View): string =>
  path
    ? pathText(view, asWritten(path))
    : `(not in the state)${at.in === 'node' ? '' : `.${keyText(view, at)}`}`

const rows = computed(() =>
  lazily(found.value ?? [], (each, key): Row => ({
    ...each,
    key,
    level: 1,
    texts: differingTexts(each.change.before, each.change.after, TEXT_ROOM),
    label: labelOf(each.change, each.views[1]),
  })),
)

/** The side that has the value. */
function shownIn({ change, views, from, by }: Row): ShownValue {
  return change.kind === 'removed'
    ? { view: views[0], value: change.before, path: change.path, seq: from }
    : { view: views[1], value: change.after, path: change.path, seq: by }
}

/** The change whose whole value shows below the list. */
const picked = shallowRef<Row>()
const whole = computed(() => {
  const row = picked.value
  if (!row || found.value?.[row.key as number]?.change !== row.change) return undefined
  const shown = shownIn(row)
  return nodeOf(shown.view, shown.value) && { ...shown, row }
})
</script>

<template>
  <VirtualTree
    label="Changes"
    :rows
    :menu="(row) => valueMenu(panel, shownIn(row))"
    :max-rows="14"
    :selected="whole?.row.key"
    flat
    :row-class="({ change }) => change.kind"
    @select="picked = $event"
    @activate="showWriters(panel, shownIn($event))"
  >
    <template #default="{ row }">
      <span class="sign whole mono" role="img" :aria-label="row.change.kind">{{
        SIGNS[row.change.kind]
      }}</span>
      <span v-if="spans.length > 1" class="muted minor">#{{ row.by }}</span>
      <CutText class="mono name value-key changed-path" :text="row.label" />
      <span v-if="row.change.kind === 'replaced'" class="muted ellipsis"
        >replaced, same contents</span
      >
      <template v-else-if="row.change.movedFrom">
        <span class="muted">moved from</span>
        <span class="mono name">{{ pathText(row.views[0], asWritten(row.change.movedFrom)) }}</span>
        <ValueText class="spacer" :view="row.views[1]" :value="row.change.after" />
      </template>
      <span v-else-if="row.change.kind === 'moved'" class="muted">reordered</span>
      <template v-else-if="row.texts">
        <span class="mono ellipsis value-string">{{ row.texts[0] }}</span>
        <span class="muted">→</span>
        <span class="mono ellipsis value-string">{{ row.texts[1] }}</span>
      </template>
      <template v-else>
        <ValueText
          v-if="row.change.kind !== 'added'"
          :view="row.views[0]"
          :value="row.change.before"
        />
        <span v-if="row.change.kind === 'changed'" class="muted">→</span>
        <ValueText
          v-if="row.change.kind !== 'removed'"
          :view="row.views[1]"
          :value="row.change.after"
        />
      </template>
      <span
        v-if="row.change.inCopy && row.change.kind === 'changed'"
        class="badge"
        title="The object or list that holds it was replaced by a copy, which differs here"
        >replaced</span
      >
      <ValueButtons :shown="shownIn(row)" />
    </template>
    <template #empty>{{ found ? nothingText() : 'Comparing…' }}</template>
  </VirtualTree>
  <template v-if="whole">
    <h3 class="heading mono">{{ whole.row.label }}</h3>
    <ValueTree
      :key="whole.row.key"
      label="The changed value"
      :view="whole.view"
      :value="whole.value!"
      :path="whole.path"
      :seq="whole.path && whole.seq"
      :max-rows="12"
    />
  </template>
</template>

<style>
.sign {
  width: 8px;
}

.tree-row > .name.changed-path {
  flex: 0 1 auto;
}
</style>
