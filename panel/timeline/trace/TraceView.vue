<script setup lang="ts">
import { Copy } from '@lucide/vue'
import { computed, shallowRef, watchEffect } from 'vue'
import type { Entry } from '../../../model/format/entries'
import { usePanel } from '../../panel-state'
import { copyText } from '../../ui/clipboard'
import IconButton from '../../ui/IconButton.vue'
import {
  formatLocation,
  readTrace,
  type Frame,
  type Trace,
} from '../../../model/queries/traces/frames'
import { mapLoader } from './source-maps'

const props = defineProps<{ entry: Entry }>()
const panel = usePanel()
const { status, host, picked } = panel
const trace = shallowRef<Trace>()
const showAll = shallowRef(false)

watchEffect(async (onCleanup) => {
  let wanted = true
  onCleanup(() => (wanted = false))
  trace.value = undefined
  const read =
    props.entry.trace &&
    picked.value &&
    (await readTrace(props.entry.trace, mapLoader(picked.value, panel.current.value)))
  if (wanted && read) trace.value = read
})

const frames = computed(
  () => trace.value?.frames.filter((frame) => showAll.value || !frame.internal) ?? [],
)
const open = ({ url, line, column }: Frame): void => host.openSource!(url, line, column)
</script>

<template>
  <div v-if="!entry.trace" class="empty">
    <p v-if="entry.kind === 'write'">
      A stray write has no trace. Choose “Break on write” on its value to catch the next one.
    </p>
    <p v-else-if="status?.traces">Traces were off when this ran. Entries from now on have one.</p>
    <p v-else>This entry has no trace. Traces slow each call, so they are off until you ask.</p>
    <button
      v-if="status && !status.traces && entry.kind !== 'write'"
      class="button"
      @click="panel.send({ command: 'setTraces', on: true })"
    >
      Record traces
    </button>
  </div>
  <p v-else-if="!trace" class="empty">Reading source maps…</p>
  <div v-else class="scrolls">
    <p v-if="!trace.callSite" class="note">
      The call site is unknown: without a source map, the app’s frames cannot be told from the
      store’s.
    </p>
    <ol aria-label="Call stack">
      <li v-for="(frame, index) in frames" :key="index" :class="{ site: frame === trace.callSite }">
        <p class="where">
          <span class="mono ellipsis">{{ frame.name ?? '(anonymous)' }}</span>
          <span v-if="frame === trace.callSite" class="badge accent">call site</span>
          <span v-if="!frame.mapped" class="badge">no source map</span>
          <span class="spacer" />
          <button
            v-if="host.openSource"
            class="link mono ellipsis"
            :title="formatLocation(frame)"
            @click="open(frame)"
          >
            {{ formatLocation(frame) }}
          </button>
          <span v-else class="mono muted ellipsis" :title="formatLocation(frame)">{{
            formatLocation(frame)
          }}</span>
          <IconButton
            :icon="Copy"
            label="Copy location"
            @click="copyText(formatLocation(frame), 'the location')"
          />
        </p>
        <pre v-if="frame.code && frame === trace.callSite">{{ frame.code }}</pre>
      </li>
    </ol>
    <label class="heading"
      ><input v-model="showAll" type="checkbox" /> Show the frames of Vue and the store</label
    >
  </div>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  padding: 0 2px 0 8px;
}

.site {
  background: var(--bg-bar);
}

.where {
  display: flex;
  gap: 6px;
  align-items: center;
}

pre {
  padding: 0 6px 6px 12px;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.empty .button {
  margin-top: 8px;
}
</style>
