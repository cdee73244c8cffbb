type Tags = HTMLElementTagNameMap & Record<`treeline-${string}`, HTMLElement>

/** Makes an element of Treeline's own. Its `style` is set from script, which a page's content policy allows. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  fields: Partial<Omit<Tags[Tag], 'style'>> & { style?: string },
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag) as Tags[Tag], fields)
  made.append(...children)
  return made
}

/** The browser closes an open popover at any press outside it, except on a button that shows it. */
export function keepPopoverOpen(buttons: Iterable<HTMLButtonElement>): void {
  const open = document.querySelectorAll(':popover-open:not([popover=manual])')
  for (const button of buttons) {
    button.popoverTargetAction = 'show'
    button.popoverTargetElement = open[open.length - 1] ?? null
  }
}
