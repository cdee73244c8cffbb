export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), fields)
  made.append(...children)
  return made
}

/** A button that the style sheet draws. */
export const iconButton = (className: string, name: string): HTMLButtonElement =>
  element('button', { className: `icon ${className}`, title: name, ariaLabel: name })
