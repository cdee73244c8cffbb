<script setup lang="ts">
import { Check } from '@lucide/vue'
import {
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuRoot,
  DropdownMenuSeparator,
} from 'reka-ui'
import { computed } from 'vue'
import { currentMenu } from './menu'
import { attempt } from './notices'

const reference = computed(() => {
  const at = currentMenu.value?.at ?? new DOMRect()
  return { getBoundingClientRect: () => at }
})

function close(): void {
  const opener = currentMenu.value?.opener
  currentMenu.value = undefined
  if (opener instanceof HTMLElement) opener.focus()
}

function choose(run: () => unknown): void {
  close()
  void attempt(run)
}
</script>

<template>
  <DropdownMenuRoot v-if="currentMenu" open :modal="false" @update:open="currentMenu = undefined">
    <DropdownMenuContent
      class="popup menu"
      align="start"
      aria-label="Commands"
      :aria-labelledby="undefined"
      :reference="reference"
      :collision-padding="4"
      loop
      @close-auto-focus.prevent
      @keydown.esc.stop="close"
      @contextmenu.prevent
    >
      <template v-for="(item, index) in currentMenu.items" :key="index">
        <DropdownMenuSeparator v-if="item === 'separator'" class="menu-separator" />
        <component
          :is="item.checked === undefined ? DropdownMenuItem : DropdownMenuCheckboxItem"
          v-else
          class="line menu-item"
          :model-value="item.checked"
          :disabled="item.disabled"
          @select="choose(item.run)"
        >
          <Check v-if="item.checked" aria-hidden="true" />
          <span class="ellipsis">{{ item.label }}</span>
          <span v-if="item.hint" class="menu-hint ellipsis muted">{{ item.hint }}</span>
        </component>
      </template>
    </DropdownMenuContent>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  min-width: 160px;
  max-width: min(440px, 96vw);
  max-height: var(--reka-dropdown-menu-content-available-height);
  overflow-y: auto;
}

.menu-item {
  position: relative;
  height: 24px;
  padding: 0 12px 0 26px;
  cursor: default;
}

.menu-item > svg {
  position: absolute;
  left: 7px;
}

.menu-item[data-disabled] {
  opacity: 0.5;
}

.menu-hint {
  flex-shrink: 4;
  padding-left: 14px;
  margin-left: auto;
}

.menu-separator {
  margin: 4px 0;
  border-top: 1px solid var(--border);
}
</style>
