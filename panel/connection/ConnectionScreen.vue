<script setup lang="ts">
import { computed, shallowRef, watchEffect } from 'vue'
import { storeName } from '../../model/format/stores'
import { lookAgainIn, type Found } from '../../model/messages/found'
import { grouped } from '../../model/queries/entries/describe'
import HelpLink from '../help/HelpLink.vue'
import { usePanel } from '../panel-state'
import { attempt, messageOf } from '../ui/notices'

const { connection, host, picked } = usePanel()
const phase = connection.phase
const found = shallowRef<Partial<Found> & { refusal?: string }>({})
const kinds = computed(() => [...new Set(found.value.kinds)])
const names = computed(() => kinds.value.map(storeName).join(' and '))
const isAttached = computed(() => host.attach?.active.value)

// An app may mount at any time, and tells nobody.
watchEffect((onCleanup) => {
  const { attach } = host
  if (phase.value.is !== 'no-store' || !attach) return
  let wanted = true
  async function look(): Promise<void> {
    if (!wanted) return
    const now = document.hidden
      ? found.value
      : await attach!.find().catch((error): typeof found.value => ({ refusal: messageOf(error) }))
    if (wanted) found.value = now
    setTimeout(look, lookAgainIn(now.ms))
  }
  setTimeout(look)
  onCleanup(() => ((wanted = false), (found.value = {})))
})

const attach = (reload: boolean): Promise<void> => attempt(() => host.attach!.start({ reload }))
</script>

<template>
  <div class="pane screen scrolls" role="status">
    <template v-if="picked">
      <h2>Reading the state…</h2>
      <progress aria-label="Reading the state" />
      <p class="muted">{{ grouped(picked.loading.value?.done ?? 0) }} objects so far</p>
    </template>
    <template v-else-if="phase.is === 'viewer'">
      <h2>Drop a recording here</h2>
      <p>Or choose one with the open button above. The file stays on this computer.</p>
      <HelpLink to="sharing.md">Where recordings come from</HelpLink>
    </template>
    <template v-else-if="phase.is === 'no-store' && kinds.length && (!isAttached || phase.stopped)">
      <h2>This page uses {{ names }}, but nothing is recording it</h2>
      <p v-if="phase.stopped?.fault" class="error">{{ phase.stopped.fault }}</p>
      <p v-else-if="kinds.includes('treeline') && !phase.stopped">
        It is a production build, or the store has <code>devtools: false</code>.
      </p>
      <p>Attaching puts Treeline’s recorder in the page until you detach or close DevTools.</p>
      <p class="line">
        <button class="button primary" @click="attach(false)">Attach to this page</button>
        <button class="button" @click="attach(true)">Reload and attach</button>
      </p>
      <HelpLink to="setup.md">Other ways to record</HelpLink>
    </template>
    <template v-else-if="phase.is === 'no-store' && phase.stopped">
      <h2>The store is no longer recorded</h2>
      <p v-if="phase.stopped.fault" class="error">{{ phase.stopped.fault }}</p>
      <p v-else>The app has stopped its recorder. The page list keeps any entries that it made.</p>
      <HelpLink to="troubleshooting.md#recording-has-stopped" />
    </template>
    <template v-else-if="phase.is === 'no-store' && found.refusal">
      <h2>Treeline cannot look into this page</h2>
      <p class="error">{{ found.refusal }}</p>
      <p>
        So it cannot tell whether the page has a store, or attach to one. The page’s content
        security policy or the extension’s site access may be the cause.
      </p>
      <HelpLink to="troubleshooting.md#the-panel-cannot-reach-the-page" />
    </template>
    <template v-else-if="phase.is === 'no-store' && found.vue2">
      <h2>Vue 2 is not supported</h2>
      <p>This page uses Vue 2. Treeline needs Vue 3.2 or later, with Vuex 4 or Pinia.</p>
      <HelpLink to="troubleshooting.md#the-panel-finds-no-store" />
    </template>
    <template v-else-if="phase.is === 'no-store' && isAttached">
      <h2>Attached, and waiting for a store</h2>
      <p>
        Treeline records each store that it finds in this tab, until you detach or close DevTools.
      </p>
      <p class="line">
        <button class="button" @click="attach(true)">Reload and attach</button>
        <button class="button" @click="attempt(host.attach!.stop)">Detach</button>
      </p>
      <HelpLink to="troubleshooting.md#the-panel-finds-no-store" />
    </template>
    <template v-else-if="phase.is === 'no-store'">
      <h2>No store on this page</h2>
      <p v-if="host.attach">
        Treeline is looking for a Vue 3 app with a Pinia or a Vuex store, and will say when one
        mounts.
      </p>
      <p v-else>A Pinia or a Vuex store shows here as soon as the app makes one.</p>
      <HelpLink to="troubleshooting.md#the-panel-finds-no-store" />
    </template>
    <template v-else-if="phase.is === 'unreachable' && host.appAddress">
      <h2>No page of the app is open</h2>
      <p>Open {{ host.appAddress }} in any browser, and its state shows here.</p>
      <HelpLink to="troubleshooting.md#the-panel-waits-for-the-dev-server" />
    </template>
    <template v-else-if="phase.is === 'reconnecting' && host.appAddress">
      <h2>Waiting for the dev server…</h2>
      <p>If it was started again, use the address that it has printed.</p>
      <HelpLink to="troubleshooting.md#the-panel-waits-for-the-dev-server" />
    </template>
    <template v-else-if="phase.is === 'unreachable'">
      <h2>Treeline cannot reach this page</h2>
      <p>
        Reload it if it was open before the extension was installed. If you have limited the
        extension’s site access, allow it on this site. A browser’s own pages are closed to
        extensions.
      </p>
      <button v-if="host.reload" class="button primary" @click="host.reload()">
        Reload the page
      </button>
      <HelpLink to="troubleshooting.md#the-panel-cannot-reach-the-page" />
    </template>
    <template v-else-if="phase.is === 'mismatch'">
      <h2>
        {{
          phase.update === 'runtime'
            ? 'Update vuex-treeline in this app'
            : 'Update the Treeline extension'
        }}
      </h2>
      <p>
        The app’s copy of vuex-treeline is {{ phase.update === 'runtime' ? 'older' : 'newer' }} than
        this extension, and the two cannot talk.
      </p>
      <HelpLink to="troubleshooting.md#the-panel-asks-for-an-update" />
    </template>
    <template v-else-if="phase.is === 'reconnecting'">
      <h2>Reconnecting…</h2>
      <p>
        The page keeps its history meanwhile. If Treeline was updated, close DevTools and open it
        again.
      </p>
      <HelpLink to="troubleshooting.md#the-panel-cannot-reach-the-page" />
    </template>
    <h2 v-else>Looking for a store…</h2>
  </div>
</template>

<style scoped>
.screen {
  gap: 10px;
  align-items: center;
  justify-content: safe center;
  padding: 16px;
  text-align: center;
}

h2 {
  font-size: 14px;
}

p {
  max-width: 440px;
}
</style>
