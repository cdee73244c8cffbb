<script setup lang="ts">
import { computed } from 'vue'
import { getterId } from '../../model/format/modules'
import { isRef } from '../../model/format/values'
import { reasonPath } from '../../model/queries/getters/affected'
import EntryLink from '../entries/EntryLink.vue'
import SubjectBar from '../entries/SubjectBar.vue'
import SubjectLink from '../entries/SubjectLink.vue'
import ReaderList from '../page/ReaderList.vue'
import { usePanel } from '../panel-state'
import { useGetterReadings } from '../values/getters'
import GetterValue from '../values/GetterValue.vue'
import ValueText from '../values/ValueText.vue'
import ValueTree from '../values/ValueTree.vue'

const MOST_RUNS = 50

const props = defineProps<{ type: string }>()
const panel = usePanel()
const lack = computed(() => {
  const recording = panel.current.value
  const owner = recording
    .modulesAt(panel.now.value)
    .find(({ assets }) =>
      assets.some((asset) => asset.kind === 'getter' && getterId(asset) === props.type),
    )
  return recording.storeAt(owner?.path ?? [])?.lacks.getterRuns
})
const getters = useGetterReadings(panel, () => [props.type])

const object = computed(() => {
  const { value, at } = getters.readings.value.get(props.type) ?? {}
  return value && isRef(value.value) ? panel.recording().captured(value, at!) : undefined
})
const runs = computed(() => {
  const all = panel.recording().runsByType.get(props.type) ?? []
  return { count: all.length, latest: all.slice(-MOST_RUNS).reverse() }
})
</script>

<template>
  <SubjectBar :title="type" />
  <div class="scrolls" tabindex="0" role="group" aria-label="Runs of the getter">
    <p class="heading">Value <GetterValue :type :getters /></p>
    <ValueTree
      v-if="object"
      label="Value of the getter"
      :view="object"
      :value="object.root"
      :max-rows="10"
    />
    <ReaderList :question="{ command: 'getterReaders', type }" />
    <p v-if="lack" class="note">{{ lack }}</p>
    <template v-else>
      <h3 class="heading">
        Why it ran, newest first{{
          runs.count > MOST_RUNS ? ` (${MOST_RUNS} of ${runs.count})` : ''
        }}
      </h3>
      <p v-if="runs.count === 0" class="facts muted">
        No run of it {{ panel.recording().partial ? 'has arrived' : 'is recorded' }}.
      </p>
      <div v-for="(each, index) in runs.latest" :key="runs.count - index" class="facts ruled">
        <p class="line">
          <span class="muted whole"
            >After #{{ each.after }}, it {{ each.error ? '' : 'gave' }}</span
          >
          <span v-if="each.error" class="error mono ellipsis">threw {{ each.error }}</span>
          <ValueText v-else :view="panel.recording().at(each.after)" :value="each.value" />
        </p>
        <p v-if="!each.because" class="muted">
          Unknown: it may read something outside the store, or the app was in the past, or more than
          20,000 entries came between.
        </p>
        <p v-else-if="each.because.length === 0" class="muted">
          {{
            runs.count - index > 1 || panel.recording().partial
              ? 'Its first run since a hot update or a registration.'
              : 'Its first recorded run.'
          }}
        </p>
        <p v-for="path in each.missed" :key="path" class="warning">
          It read <code>{{ path }}</code>, which resolves to nothing.
        </p>
        <p v-for="(reason, at) in each.because" :key="at">
          <EntryLink :seq="reason.seq" as-author /> changed
          <template v-if="'getter' in reason">
            the getter
            <SubjectLink :to="{ getter: reason.getter }">{{ reason.getter }}</SubjectLink>
          </template>
          <code v-else>{{
            reasonPath(panel.recording(), reason) ?? 'an object that has left the state'
          }}</code>
        </p>
      </div>
    </template>
  </div>
</template>
