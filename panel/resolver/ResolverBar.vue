<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, shallowRef, useTemplateRef, watch, watchEffect } from 'vue'
import { getterId } from '../../model/format/modules'
import { parsePath } from '../../model/paths/resolve'
import { moduleName } from '../../model/queries/entries/describe'
import { KINDS } from '../../model/queries/modules/module-index'
import { pathText } from '../../model/queries/preview'
import { answerText, type Asking } from '../../model/queries/resolver/answer'
import { scopeFor } from '../../model/queries/resolver/answer-path'
import { completions } from '../../model/queries/resolver/complete'
import SubjectLink from '../entries/SubjectLink.vue'
import { usePanel } from '../panel-state'
import CompletionList from '../ui/CompletionList.vue'
import { usePreloaded } from '../ui/preloaded'
import { useShortcut } from '../ui/shortcuts'
import { useGetterReadings } from '../values/getters'
import GetterValue from '../values/GetterValue.vue'
import ValueText from '../values/ValueText.vue'

// Its parser is large, and would slow the first draw.
const RunDialog = usePreloaded(() => import('./RunDialog.vue'))

const MOST_OWNERS = 6

const panel = usePanel()
const { path, module, selectedModule: from, now, climb, status, store, subject, words } = panel
const view = computed(() => panel.recording().at(now.value))
const text = computed(() => path.value.trim())
const learned = shallowRef(0)

const asking = computed((): Asking => ({
  view: view.value,
  from: from.value,
  lacks: store.value.lacks,
}))

const placeholder = computed(() =>
  store.value.lacks.relativePaths ? 'An action or state.items' : '../find or state.$parent',
)

const list = useTemplateRef('list')
const complete = (typed: string): { text: string }[] =>
  completions(asking.value, typed).map((text) => ({ text }))
const focus = (): void => list.value?.field().focus()
useShortcut({ keys: '/', does: 'Type a path', group: 'Resolver', run: focus })
useShortcut({ keys: 'Tab', does: 'Complete the path', group: 'Resolver' })

const answer = computed(() => {
  void learned.value
  return text.value ? answerText(asking.value, text.value) : undefined
})

// Only the page can run a namespace function on a name that no module under it declares.
watch([text, from], async () => {
  const scope = scopeFor(from.value, text.value).at(-1)!
  const { name } = parsePath(text.value)
  if (scope.prefix !== undefined || !name || !status.value) return
  for (const kind of KINDS.filter((each) => scope.qualify(name, each) === undefined)) {
    const type = await panel.send({ command: 'qualify', module: scope.opener.path, kind, name })
    if (type && from.value.store.types[kind].has(type)) scope.known.set(`${kind} ${name}`, type)
  }
  learned.value++
})

watchEffect(() => {
  const { through, reached = [], state } = answer.value ?? {}
  const next = through && {
    through,
    targets: state
      ? [state.module]
      : reached.flatMap(({ owners }) => owners.map((owner) => owner.module.path)),
  }
  if (JSON.stringify(next) !== JSON.stringify(climb.value)) climb.value = next
})

const getters = useGetterReadings(
  panel,
  () =>
    answer.value?.reached
      .filter(({ kind }) => kind === 'getter')
      .map(({ owners }) => getterId(owners[0]!)) ?? [],
)

const runnable = computed(() =>
  status.value && answer.value?.call
    ? answer.value.reached.flatMap(({ kind }) => (kind === 'getter' ? [] : kind))
    : [],
)
const running = shallowRef(false)
watch(
  () => runnable.value.length,
  (count) => (running.value &&= count > 0),
)
</script>

<template>
  <section class="line wraps whole resolver" aria-label="Resolver">
    <span class="from ellipsis"
      ><span class="muted">from</span> <code>{{ moduleName(module) }}</code></span
    >
    <CompletionList
      ref="list"
      v-model="path"
      class="path"
      label="Completions"
      :complete
      above
      @keydown.enter.prevent="running = runnable.length > 0"
    >
      <input
        class="input mono"
        aria-label="Resolve a path"
        :placeholder
        spellcheck="false"
        autocomplete="off"
      />
    </CompletionList>
    <div class="answer" role="status" aria-label="Where the path leads">
      <p v-if="!answer" class="muted ellipsis">
        Type a path to see where it leads from this {{ words.module }}.
      </p>
      <template v-else>
        <p v-for="{ kind, type, owners } in answer.reached" :key="kind" class="line">
          <span
            >→ {{ words.kind(kind) }} <strong class="mono">{{ type }}</strong>, in
            <template
              v-for="(owner, index) in owners.slice(0, MOST_OWNERS)"
              :key="owner.module.key"
            >
              {{ index ? ', ' : ''
              }}<button
                class="link"
                @click="
                  ((module = owner.module.path), (subject = { is: 'module' }), (path = owner.name))
                "
              >
                {{ moduleName(owner.module.path) }}
              </button>
            </template>
            {{ owners.length > MOST_OWNERS ? `and ${owners.length - MOST_OWNERS} more` : '' }}
          </span>
          <GetterValue v-if="kind === 'getter'" :type="getterId(owners[0]!)" :getters />
        </p>
        <p v-if="answer.state" class="line">
          <span
            >→
            <SubjectLink title="Who wrote this?" :to="{ path: answer.state.path, seq: now }">
              {{ pathText(view, answer.state.path) }}{{ answer.state.suffix }}
            </SubjectLink></span
          >
          <ValueText :view :value="answer.state.value" />
        </p>
        <p v-if="answer.miss" class="line">
          <TriangleAlert class="warning" aria-hidden="true" />
          <span>
            <span class="warning">{{ answer.miss }}</span>
            <template v-for="(near, index) in answer.near" :key="near.path">
              {{ index ? ' or ' : ' Did you mean '
              }}<button class="link mono" :title="near.type" @click="path = near.path">
                {{ near.path }}
              </button> </template
            >{{ answer.near.length ? '?' : '' }}
          </span>
        </p>
        <p v-if="answer.lack" class="warning">{{ answer.lack }}</p>
        <p v-if="answer.note" class="muted">{{ answer.note }}</p>
      </template>
    </div>
    <button class="button" :disabled="!runnable.length" @click="running = true">Run…</button>
    <RunDialog
      v-if="running && answer?.call"
      :call="answer.call"
      :kinds="runnable"
      @close="running = false"
    />
  </section>
</template>

<style scoped>
.resolver {
  gap: 2px 8px;
  align-items: flex-start;
  padding: 4px 6px 4px 8px;
  border-top: 1px solid var(--border);
  background: var(--bg-bar);
  line-height: 21px;
}

.from {
  max-width: 35%;
}

.path {
  flex: 0 1 220px;
  min-width: 130px;
}

.answer {
  flex: 1 1 260px;
  min-width: 0;
  overflow-wrap: anywhere;
}

.answer p > span:first-child {
  flex: 0 0 auto;
  max-width: 100%;
}
</style>
