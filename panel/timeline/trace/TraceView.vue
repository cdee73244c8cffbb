<script setup lang="ts">
import { Copy } from '@lucide/vue'
import { computed } from 'vue'
import type { Entry } from '../../../model/format/entries'
import { formatLocation, traceOf, type Frame } from '../../../model/queries/traces/frames'
import { awaitingPlaces } from '../../connection/trace-places'
import { usePanel } from '../../panel-state'
import { copyText } from '../../ui/clipboard'
import IconButton from '../../ui/IconButton.vue'
import { useKept } from '../../ui/kept'

const props = defineProps<{ entry: Entry }>()
const panel = usePanel()
const { status, host } = panel
const showAll = useKept('trace.all', false)

const isUnseen = computed(() => props.entry.kind === 'write' && !!props.entry.unseen)
const trace = computed(() => (awaitingPlaces.has(props.entry) ? undefined : traceOf(props.entry)))
const frames = computed(
  () => trace.value?.frames.filter((frame) => showAll.value || !frame.internal) ?? [],
)
const doubt = computed(() => {
  const own = trace.value?.frames.filter(({ internal }) => !internal) ?? []
  if (!props.entry.places)
    return 'The lines in the source are unknown, as no source map was read while the app ran. These are positions in the scripts as they were served.'
  if (own[0]?.changed)
    return 'The line is unknown: the file had changed before its source map could be read.'
  if (own.some(({ unchecked }) => unchecked))
    return 'These lines were looked up after the code ran, and the files may have changed in between.'
  if (own.length === 0) return 'Only library code was on the stack.'
  return trace.value?.callSite
    ? undefined
    : 'The call site is unknown: without a source map, the app’s frames cannot be told from the store’s.'
})
/** V8 names a template's handler after the compiled code, as `_createElementVNode.onClick._cache…`. */
const callerOf = ({ name = '(anonymous)' }: Frame): string =>
  /^_?create\w*(?:VNode|Block)\.(on[A-Z][^.]*)/.exec(name)?.[1] ?? name
const open = ({ url, line, column }: Frame): void => host.openSource!(url, line, column)
</script>

<template>
  <div v-if="!entry.trace" class="empty">
    <p v-if="isUnseen">
      Vue did not see this write, so it has no trace. Its changes were found afterwards.
    </p>
    <p v-else-if="status?.traces">Traces were off when this ran. Entries from now on have one.</p>
    <p v-else>This entry has no trace. Traces slow each call, so they are off until you ask.</p>
    <button
      v-if="status && !status.traces && !isUnseen"
      class="button"
      @click="panel.send({ command: 'setTraces', on: true })"
    >
      Record traces
    </button>
  </div>
  <p v-else-if="!trace" class="empty">Reading source maps…</p>
  <div v-else class="scrolls">
    <p v-if="doubt" class="note">{{ doubt }}</p>
    <ol aria-label="Call stack">
      <li v-for="(frame, index) in frames" :key="index" :class="{ site: frame === trace.callSite }">
        <p class="line">
          <span class="mono ellipsis caller" :title="frame.name">{{ callerOf(frame) }}</span>
          <span v-if="frame === trace.callSite" class="badge accent">call site</span>
          <span v-if="frame.changed" class="badge warning">line unknown</span>
          <span v-else-if="!frame.mapped" class="badge">no source map</span>
          <span class="spacer" />
          <button
            v-if="host.openSource && !frame.changed"
            class="link mono ellipsis location"
            :title="formatLocation(frame)"
            @click="open(frame)"
          >
            <bdi>{{ formatLocation(frame) }}</bdi>
          </button>
          <span v-else class="mono muted ellipsis location" :title="formatLocation(frame)"
            ><bdi>{{ formatLocation(frame) }}</bdi></span
          >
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
      ><input v-model="showAll" type="checkbox" /> Show the frames of libraries</label
    >
  </div>
</template>

<style scoped>
li {
  padding: 0 2px 0 8px;
}

.site {
  background: var(--bg-bar);
}

.caller {
  flex: none;
  max-width: 35%;
}

/* Right to left, so that a long path loses its start and keeps its file and line. */
.location {
  direction: rtl;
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
