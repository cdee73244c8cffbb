import { shallowRef } from 'vue'

export type MenuItem =
  | 'separator'
  | {
      label: string
      run(): unknown
      /** Makes it a checkbox. */
      checked?: boolean
      disabled?: boolean
      /** Shown dimmed at the right: a shortcut, or a word of explanation. */
      hint?: string
    }

interface OpenMenu {
  items: MenuItem[]
  at: DOMRect
  opener: Element | null
}

export const currentMenu = shallowRef<OpenMenu>()

/** Opens a menu at the pointer or below an element. An item that fails becomes a notice. */
export function openMenu(at: MouseEvent | Element, items: MenuItem[]): void {
  if (items.length === 0) return
  currentMenu.value = {
    items,
    at: at instanceof Element ? at.getBoundingClientRect() : new DOMRect(at.clientX, at.clientY),
    opener: document.activeElement,
  }
}
