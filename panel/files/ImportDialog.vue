<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { readStateFile } from '../../model/files/state-file'
import { runInSlices } from '../../model/job'
import type { Loss } from '../../model/messages/commands'
import { countOf } from '../../model/queries/entries/describe'
import { previewImport, type ImportPreview } from '../../model/queries/import-preview'
import { stateAmongStores } from '../../model/replica/one-store'
import type { ListedRecording } from '../connection/connection'
import { usePanel } from '../panel-state'
import { withProgress } from '../ui/dialogs'
import ModalDialog from '../ui/ModalDialog.vue'
import { notify } from '../ui/notices'
import { catchUp } from './catch-up'
import LossList from './LossList.vue'
import { bytesOfFile } from './open'

interface Import {
  app: ListedRecording
  name: string
  losses: Loss[]
  whole: ImportPreview
  /** With the keys that the file lacks left as they are. */
  merged: ImportPreview
}

const panel = usePanel()
const asked = shallowRef<Import>()
const keepLacking = ref(false)
const shown = computed(() => asked.value?.[keepLacking.value ? 'merged' : 'whole'])

/** Reads a state file, and shows what it would change. */
async function open(file: File): Promise<void> {
  const app = panel.picked.value!
  const read = await withProgress('Reading the state', async (options): Promise<Import> => {
    const given = await runInSlices(readStateFile(await bytesOfFile(file)), options)
    const state = stateAmongStores(given, panel.current.value, panel.store.value.name)
    await catchUp(panel.connection, app, options.signal)
    const losses = await app.send({ command: 'checkState', state }, options)
    const recording = app.recording.value!
    const [view, modules] = [recording.at(recording.newest), recording.modulesAt(recording.newest)]
    const preview = (keepLacking: boolean): Promise<ImportPreview> =>
      runInSlices(previewImport(view, state, { modules, keepLacking, losses }), options)
    const whole = await preview(false)
    return {
      app,
      name: file.name,
      losses,
      whole,
      merged: whole.lacking ? await preview(true) : whole,
    }
  })
  keepLacking.value = false
  if (read?.whole.total === 0 && !read.losses.length)
    notify(`Nothing to import: the app has the state in “${file.name}” already.`)
  else asked.value = read
}

async function apply(): Promise<void> {
  const [{ app }, { state }] = [asked.value!, shown.value!]
  asked.value = undefined
  await withProgress('Importing the state', (options) =>
    app.send({ command: 'setState', state }, options),
  )
}

defineExpose({ open })
</script>

<template>
  <ModalDialog
    v-if="asked && shown"
    style="width: 620px"
    title="Import the state?"
    @close="asked = undefined"
  >
    <p v-if="shown.isForeign">
      “{{ asked.name }}” has none of the keys of this app’s state, so it may be the wrong file.
    </p>
    <LossList :losses="asked.losses" />
    <p>
      “{{ asked.name }}” makes {{ shown.total ? countOf(shown.total, 'change') : 'no change' }}.
      <template v-if="shown.hidden"
        >{{
          countOf(shown.hidden, 'hidden value stays as it is', 'hidden values stay as they are')
        }}.</template
      >
    </p>
    <ul v-if="shown.total" class="changes" aria-label="What will change" tabindex="0">
      <li v-for="({ kind, path, before, after }, index) in shown.changes" :key="index">
        <span class="kind" :class="kind">{{ kind === 'moved' ? 'reordered' : kind }}</span>
        <code>
          {{ path }}
          <span class="values">
            {{ [before, after].filter((text) => text !== undefined).join(' → ') }}
          </span>
        </code>
      </li>
      <li v-if="shown.total > shown.changes.length" class="more">
        and {{ (shown.total - shown.changes.length).toLocaleString() }} more
      </li>
    </ul>
    <template #buttons>
      <label v-if="asked.whole.lacking">
        <input v-model="keepLacking" type="checkbox" />
        Keep the {{ asked.whole.lacking > 1 ? countOf(asked.whole.lacking, 'key') : 'key' }} that
        the file lacks
      </label>
      <button type="button" class="button" data-first @click="asked = undefined">Cancel</button>
      <button type="button" class="button primary" :disabled="!shown.total" @click="apply">
        {{ shown.isForeign && !keepLacking ? 'Replace' : 'Import' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.changes {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 3px 10px;
  align-items: baseline;
  padding: 6px 8px;
  border: 1px solid var(--border);
  border-radius: 4px;
}

li {
  display: contents;
}

.more {
  display: block;
  grid-column: 2;
}

.kind,
.values,
.more {
  color: var(--text-muted);
}

.kind {
  padding: 0 4px;
  border-radius: 3px;
}

.values {
  margin-left: 4px;
}

.added {
  background: var(--bg-added);
}

.removed {
  background: var(--bg-removed);
}

label {
  display: flex;
  gap: 6px;
  align-items: center;
  margin-right: auto;
}
</style>
