<script setup lang="ts">
import { Ellipsis, FlaskConical, History } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { endOf, isCall, isHeld, rangeOf, writesOf } from '../../model/queries/entries/describe'
import { nameOf } from '../../model/queries/entries/summary'
import SubjectBar from '../entries/SubjectBar.vue'
import RenderList from '../page/RenderList.vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { useKept } from '../ui/kept'
import MenuButton from '../ui/MenuButton.vue'
import SearchInput from '../ui/SearchInput.vue'
import TabStrip from '../ui/TabStrip.vue'
import ValueTree from '../values/ValueTree.vue'
import { entryMenu, travelTo } from './actions'
import AffectedGetters from './AffectedGetters.vue'
import ChangeList from './ChangeList.vue'
import EntryFacts from './EntryFacts.vue'
import TraceView from './trace/TraceView.vue'

const props = defineProps<{ seq: number; since?: number }>()
const panel = usePanel()
const tabs = ['Changes', 'State', 'Payload', 'Trace'] as const
const tab = useKept<(typeof tabs)[number]>('entry.tab', 'Changes')
const search = shallowRef('')

const entry = computed(() => panel.recording().entry(props.seq))
const end = computed(() => (entry.value ? endOf(panel.recording(), entry.value) : props.seq))
const range = computed(() => {
  const other = panel.recording().entry(props.since ?? 0)
  return other && entry.value && rangeOf(panel.recording(), other, entry.value)
})

const seqs = computed(() => (entry.value ? writesOf(panel.recording(), entry.value) : []))
const spans = computed((): [number, number][] =>
  range.value ? [range.value] : seqs.value.map((seq) => [seq - 1, seq]),
)
const held = computed(() =>
  range.value
    ? range.value[0] >= panel.recording().oldest
    : isHeld(panel.recording(), entry.value!),
)

const hasState = computed(() => end.value >= panel.recording().oldest)
const state = computed(() => (hasState.value ? panel.current.value.at(end.value) : undefined))
const captures = computed(() => {
  const recording = panel.recording()
  const own = entry.value
  const outcome = own?.kind === 'action' ? own.outcome : undefined
  return {
    payload: own && isCall(own) && own.payload && recording.captured(own.payload, own.seq - 1),
    result: outcome?.result && recording.captured(outcome.result, outcome.after),
    rejected: outcome?.status === 'rejected',
  }
})
</script>

<template>
  <template v-if="!entry">
    <SubjectBar :title="`#${seq}`" />
    <p class="empty">
      This entry has {{ panel.recording().partial ? 'not arrived' : 'been evicted' }}.
    </p>
  </template>
  <template v-else-if="range">
    <SubjectBar :title="`From #${range[0]} to #${range[1]}`">
      <IconButton
        :icon="FlaskConical"
        label="Write a test…"
        @click="panel.writeTest(Math.min(since!, seq), range[1])"
      />
    </SubjectBar>
    <div class="scrolls">
      <ChangeList v-if="held" :spans />
      <p v-else class="empty">The earlier state is no longer held.</p>
    </div>
  </template>
  <template v-else>
    <SubjectBar :title="nameOf(panel.current.value, entry)">
      <IconButton
        :icon="History"
        label="Look here"
        :disabled="!state"
        @click="travelTo(panel, entry)"
      />
      <MenuButton :icon="Ellipsis" label="More for this entry" :items="entryMenu(panel, entry)" />
    </SubjectBar>
    <EntryFacts :entry />
    <TabStrip v-model="tab" label="Parts of the entry" :tabs>
      <div v-if="tab === 'Changes'" class="scrolls">
        <ChangeList v-if="held" :spans />
        <p v-else class="empty">
          {{
            entry.tooLarge
              ? 'This entry was larger than the whole budget, so what it changed is not held.'
              : 'What this entry changed is no longer held.'
          }}
        </p>
        <AffectedGetters v-if="seqs.length" :seqs />
        <RenderList :seq />
      </div>
      <template v-else-if="tab === 'State'">
        <div class="bar"><SearchInput v-model="search" label="Search the state" /></div>
        <ValueTree
          v-if="state"
          label="State after the entry"
          :view="state"
          :value="state.root"
          :path="[]"
          :seq="end"
          :search
        />
        <p v-else class="empty">The state at this entry is no longer held.</p>
      </template>
      <div v-else-if="tab === 'Payload'" class="scrolls">
        <ValueTree
          v-if="captures.payload"
          label="Value of the payload"
          :view="captures.payload"
          :value="captures.payload.root"
          :part="{ of: 'payload', seq }"
          :max-rows="20"
        />
        <p v-else-if="!isCall(entry) || !entry.payloadMissing" class="empty">No payload.</p>
        <p v-else class="empty">
          The payload was too large to keep, or is held back for redaction until its action ends.
        </p>
        <template v-if="captures.result">
          <h3 class="heading">{{ captures.rejected ? 'Rejected with' : 'Result' }}</h3>
          <ValueTree
            label="Result"
            :view="captures.result"
            :value="captures.result.root"
            :part="{ of: 'result', seq }"
            :max-rows="20"
          />
        </template>
      </div>
      <TraceView v-else :entry />
    </TabStrip>
  </template>
</template>
