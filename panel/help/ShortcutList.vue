<script setup lang="ts">
import { append } from '../../model/lists'
import ModalDialog from '../ui/ModalDialog.vue'
import { shortcuts, type Shortcut } from '../ui/shortcuts'

const IN_LISTS = [
  { keys: '↓', does: 'Go to the next row (and ↑ to the previous)' },
  { keys: '→', does: 'Expand a row (and ← to collapse)' },
  { keys: 'Shift+F10', does: 'Open a row’s menu' },
  { keys: 'Enter', does: 'On a value: who wrote it. On a step or an entry: look there' },
  { keys: 'F2', does: 'Edit a value (and Delete to remove it)' },
]

const groups = new Map<string, Omit<Shortcut, 'group'>[]>()
for (const shortcut of shortcuts) append(groups, shortcut.group, shortcut)
groups.set('In any list', IN_LISTS)
</script>

<template>
  <ModalDialog title="Keyboard shortcuts">
    <section v-for="[name, members] in groups" :key="name">
      <h3 class="muted">{{ name }}</h3>
      <dl>
        <div v-for="{ keys, does } in members" :key="keys" class="line">
          <dt class="spacer">{{ does }}</dt>
          <dd v-for="cap in keys.split('+')" :key="cap">
            <kbd>{{ cap }}</kbd>
          </dd>
        </div>
      </dl>
    </section>
  </ModalDialog>
</template>

<style scoped>
dl div {
  padding: 2px 0;
}
</style>
