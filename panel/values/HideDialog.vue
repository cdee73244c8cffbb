<script setup lang="ts">
import { shallowRef } from 'vue'
import type { RuleChoice } from '../../model/redaction/rule-choices'
import ModalDialog from '../ui/ModalDialog.vue'

const WORDS = { path: 'Whatever is at', key: 'Any key named', value: 'This value alone' }

const props = defineProps<{ choices: RuleChoice[]; isFile: boolean }>()
const emit = defineEmits<{ answer: [chosen: RuleChoice] }>()
const chosen = shallowRef(0)
const answer = (): void => emit('answer', props.choices[chosen.value]!)
</script>

<template>
  <ModalDialog title="Redact" action="Redact" @answer="answer">
    <div role="radiogroup" aria-label="What to redact" @keydown.enter.prevent="answer">
      <label v-for="({ by, name }, at) in choices" :key="by" class="facts">
        <input v-model="chosen" type="radio" name="by" :value="at" data-first />
        <span
          >{{ WORDS[by] }} <code v-if="name">{{ name }}</code></span
        >
      </label>
    </div>
    <p class="muted">
      It is hidden wherever else it appears too, on screen and in exports.
      <template v-if="isFile">The file on disk is not changed.</template>
      <template v-else>The app keeps the real value.</template>
      A rule cannot be taken back.
    </p>
  </ModalDialog>
</template>
