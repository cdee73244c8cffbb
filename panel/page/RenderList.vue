<script setup lang="ts">
import { computed } from 'vue'
import { countOf, formatDuration } from '../../model/queries/entries/describe'
import { nameReadings } from '../../model/queries/page/describe'
import { renderTotals } from '../../model/queries/page/renders'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'
import { useOutline } from './page-state'

const MOST_COMPONENTS = 100
const MOST_READINGS = 4

/** The components that rendered because of an entry, or of anything that it caused. */
const props = defineProps<{ seq: number }>()
const panel = usePanel()
const outline = useOutline(panel)

const totals = computed(() => renderTotals(panel.recording(), props.seq))
const rows = computed(() =>
  totals.value.slice(0, MOST_COMPONENTS).map((total) => ({
    ...total,
    readings: nameReadings(panel.current.value, total.through, total.after),
  })),
)
const count = computed(() => totals.value.reduce((sum, total) => sum + total.count, 0))
</script>

<template>
  <p v-if="panel.status.value?.hasVapor" class="facts muted">
    This app has Vapor components, whose renders cannot be seen.
  </p>
  <template v-if="count">
    <h3 class="heading">{{ countOf(count, 'render') }}</h3>
    <ul aria-label="Components that rendered">
      <li
        v-for="row in rows"
        :key="`${row.component} ${row.parent}`"
        class="line wraps facts"
        tabindex="0"
        v-on="outline(row.instances)"
      >
        <strong>{{ row.component }}</strong>
        <span>× {{ row.count }}</span>
        <span class="muted why">
          <template v-if="row.parent !== undefined">
            {{ row.mounted === row.count ? 'mounted by' : 'by its parent' }} {{ row.parent }}
          </template>
          <template v-else-if="row.readings.length">
            through
            <template
              v-for="({ text, place }, at) in row.readings.slice(0, MOST_READINGS)"
              :key="at"
            >
              {{ at ? ', ' : '' }}<SubjectLink :to="place">{{ text }}</SubjectLink>
            </template>
            {{ row.readings.length > MOST_READINGS ? 'and more' : '' }}
          </template>
        </span>
        <span v-if="row.unchanged" class="badge">{{ row.unchanged }} changed nothing</span>
        <span v-if="row.mounted < row.count" class="muted" title="Without its children’s renders">{{
          formatDuration(row.duration)
        }}</span>
      </li>
    </ul>
    <p v-if="totals.length > rows.length" class="note muted">
      And {{ countOf(totals.length - rows.length, 'more component') }}.
    </p>
  </template>
</template>

<style scoped>
li {
  row-gap: 0;
  align-items: baseline;
  padding-block: 2px;
}

li:hover {
  background: var(--bg-selected);
}

.why {
  flex: 1 1 90px;
}
</style>
