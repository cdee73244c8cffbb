<script setup lang="ts">
import { History } from '@lucide/vue'
import { computed } from 'vue'
import { endingText, eventTitle, hasFailed } from '../../model/events'
import { countOf, failureOf, formatElapsed } from '../../model/queries/entries/describe'
import { eventsOf, isQuiet, seqsOf, spansOf, stepTitle } from '../../model/queries/steps/describe'
import { stepsOf } from '../../model/queries/steps/steps'
import EntryLink from '../entries/EntryLink.vue'
import SubjectBar from '../entries/SubjectBar.vue'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'
import IconButton from '../ui/IconButton.vue'
import { showsQuiet, travelToStep } from './actions'
import ChangeList from './ChangeList.vue'

const MOST_LISTED = 5

const props = defineProps<{ ids: string[] }>()
const panel = usePanel()

const about = computed(() => {
  const recording = panel.recording()
  const ids = new Set(props.ids)
  const steps = stepsOf(recording).all.filter(({ id }) => ids.has(id))
  const [first] = steps
  if (!first) return undefined
  const seqs = seqsOf(steps)
  const entries = seqs.map((seq) => recording.entry(seq)!)
  const events = steps.flatMap((step) => eventsOf(recording, step))
  return {
    steps,
    first,
    title: stepTitle(recording, first) + (steps.length > 1 ? ` × ${steps.length}` : ''),
    input: first.inputs.findLast(({ type }) => type !== 'keyup'),
    count: seqs.length,
    quiet: entries.filter(
      (entry) => isQuiet(recording, entry) && !recording.caused(entry.seq).length,
    ).length,
    failed: entries.filter((entry) => entry.kind !== 'continuation' && failureOf(recording, entry)),
    trouble: events.filter((event) => hasFailed(event) || event.kind === 'console'),
    spans: spansOf(recording, seqs),
  }
})
</script>

<template>
  <SubjectBar :title="about?.title ?? 'Step'">
    <IconButton
      v-if="about"
      :icon="History"
      label="Look here"
      @click="travelToStep(panel, about.steps.at(-1)!)"
    />
  </SubjectBar>
  <p v-if="!about" class="empty">This step is no longer held.</p>
  <div v-else class="scrolls">
    <div class="facts">
      <p class="muted">
        At {{ formatElapsed(about.first.start.time) }} ·
        {{ countOf(about.count, 'entry', 'entries') }}
        <template v-if="about.quiet && !showsQuiet">
          ·
          <button class="link" @click="showsQuiet = true">Show registrations and idle calls</button>
        </template>
      </p>
      <p v-if="about.input">Set off by {{ eventTitle(about.input) }}</p>
      <p v-else-if="about.first.kind === 'background'">
        No input is known to have caused this. It may come of a timer, a socket or a response.
      </p>
      <p v-if="about.steps.some(({ followed }) => followed.length)" class="muted">
        Some entries only followed its change of route. What caused them is not known.
      </p>
      <p v-for="{ seq } in about.failed.slice(0, MOST_LISTED)" :key="seq">
        <span class="error">Failed:</span> <EntryLink :seq />
      </p>
      <p v-for="event in about.trouble.slice(0, MOST_LISTED)" :key="event.id">
        <span :class="hasFailed(event) ? 'error' : 'muted'"
          >{{ hasFailed(event) ? 'Error' : 'Warning' }}:
        </span>
        <SubjectLink :to="{ is: 'event', id: event.id }">
          {{ eventTitle(event).slice(0, 160) }} {{ endingText(event) }}
        </SubjectLink>
      </p>
    </div>
    <h3 class="heading">Changes</h3>
    <ChangeList :spans="about.spans" />
  </div>
</template>
