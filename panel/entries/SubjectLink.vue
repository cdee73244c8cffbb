<script setup lang="ts">
import type { ValueAt } from '../../model/queries/identity/follow'
import { usePanel, type Subject } from '../panel-state'

/** Leads to details: those of a subject, or of a getter or a value as queries name them. */
const props = defineProps<{ to: Subject | { getter: string } | ValueAt }>()
const { subject } = usePanel()

function go(): void {
  const { to } = props
  if ('is' in to) subject.value = to
  else subject.value = 'getter' in to ? { is: 'getter', type: to.getter } : { is: 'value', ...to }
}
</script>

<template>
  <button class="link mono" @click.stop="go"><slot /></button>
</template>
