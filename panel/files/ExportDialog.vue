<script setup lang="ts">
import { EyeOff, TriangleAlert } from '@lucide/vue'
import { shallowRef, useTemplateRef } from 'vue'
import { usePanel } from '../panel-state'
import ModalDialog from '../ui/ModalDialog.vue'
import { redactKeys, reviewing, saveReviewed } from './export'

const MOST_LISTED = 50

const { connection } = usePanel()
const cancel = useTemplateRef('cancel')
/** While a rule is being added, the copy that would be saved does not have it yet. */
const busy = shallowRef(false)

async function redact(keys: string[]): Promise<void> {
  if (busy.value) return
  busy.value = true
  await redactKeys(connection, keys)
  busy.value = false
  // The button that had the focus has gone with its row.
  cancel.value?.focus()
}
</script>

<template>
  <ModalDialog
    v-if="reviewing"
    class="export-review"
    :title="`Export the ${reviewing.what}`"
    @close="reviewing = undefined"
  >
    <section v-if="reviewing.suspects.length" aria-label="Not hidden">
      <h3 class="warning"><TriangleAlert /> These look like secrets, and have no rule</h3>
      <ul>
        <li v-for="{ key, where } in reviewing.suspects.slice(0, MOST_LISTED)" :key class="suspect">
          <span class="mono">{{ key }}</span>
          <span class="mono muted ellipsis" :title="where">{{ where }}</span>
          <button class="button small" :aria-label="`Redact ${key}`" @click="redact([key])">
            Redact
          </button>
        </li>
        <li v-if="reviewing.suspects.length > MOST_LISTED" class="muted">
          and {{ reviewing.suspects.length - MOST_LISTED }} more
        </li>
      </ul>
    </section>
    <section v-if="reviewing.unmatched.length" aria-label="Unused rules">
      <h3 class="warning"><TriangleAlert /> These rules matched nothing. Check their spelling</h3>
      <ul>
        <li v-for="rule in reviewing.unmatched" :key="rule" class="mono">{{ rule }}</li>
      </ul>
    </section>
    <section v-if="reviewing.unnamed.length" aria-label="Unnamed arguments">
      <h3 class="warning"><TriangleAlert /> No rule can match the arguments of these calls</h3>
      <p class="muted">
        Their parameter names are minified, or hidden by a wrapper. If an argument is a secret,
        choose Redact… in its menu, under Payload.
      </p>
      <ul>
        <li v-for="type in reviewing.unnamed" :key="type" class="mono">{{ type }}</li>
      </ul>
    </section>
    <section aria-label="Hidden">
      <h3><EyeOff /> {{ reviewing.hidden.length ? 'Hidden in the file' : 'Nothing is hidden' }}</h3>
      <ul v-if="reviewing.hidden.length">
        <li v-for="place in reviewing.hidden.slice(0, MOST_LISTED)" :key="place" class="mono">
          {{ place }}
        </li>
        <li v-if="reviewing.hidden.length > MOST_LISTED" class="muted">
          and {{ reviewing.hidden.length - MOST_LISTED }} more
        </li>
      </ul>
    </section>
    <template #buttons>
      <button ref="cancel" class="button" data-first @click="reviewing = undefined">Cancel</button>
      <button
        v-if="reviewing.suspects.length > 1"
        class="button primary"
        @click="redact(reviewing.suspects.map(({ key }) => key))"
      >
        Redact all
      </button>
      <button
        class="button"
        :class="{ primary: !reviewing.suspects.length }"
        :disabled="busy"
        @click="saveReviewed"
      >
        {{ reviewing.suspects.length ? 'Save anyway' : 'Save' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dialog.export-review[open] {
  width: 480px;
}

h3 {
  display: flex;
  gap: 6px;
  align-items: center;
  margin: 0;
  font-size: inherit;
  font-weight: 600;
}

p,
ul {
  margin: 2px 0 0;
  padding: 0 2px 0 20px;
  list-style: none;
}

li {
  line-height: 18px;
}

.suspect {
  display: flex;
  gap: 8px;
  align-items: center;
  min-height: 22px;
}

.suspect .muted {
  flex: 1;
}
</style>
