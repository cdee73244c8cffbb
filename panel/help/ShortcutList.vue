<script setup lang="ts">
import { append } from '../../model/lists'
import ModalDialog from '../ui/ModalDialog.vue'
import { keyCaps, shortcuts, type Shortcut } from '../ui/shortcuts'

const IN_LISTS: Shortcut[] = [
  { keys: 'ArrowDown', does: 'Go to the next row (and ↑ to the previous)', group: 'In any list' },
  { keys: 'ArrowRight', does: 'Expand a row (and ← to collapse)', group: 'In any list' },
  { keys: 'Shift+F10', does: 'Open a row’s menu', group: 'In any list' },
  {
    keys: 'Enter',
    does: 'On a value: who wrote it. On an entry: travel there',
    group: 'In any list',
  },
  { keys: 'F2', does: 'Edit a value (and Delete to remove it)', group: 'In any list' },
]

const groups = new Map<string, Shortcut[]>()
for (const shortcut of [...shortcuts, ...IN_LISTS]) append(groups, shortcut.group, shortcut)
</script>

<template>
  <ModalDialog title="Keyboard shortcuts">
    <section v-for="[name, members] in groups" :key="name">
      <h3 class="muted">{{ name }}</h3>
      <dl>
        <div v-for="{ keys, does } in members" :key="keys" class="line">
          <dt class="spacer">{{ does }}</dt>
          <dd v-for="cap in keyCaps(keys)" :key="cap">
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
