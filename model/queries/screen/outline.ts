/** A recorded screen as an indented list of roles and text. */
import { clip } from '../preview'
import { isHidden, squeezed, type ScreenTree } from './tree'

interface Item {
  role?: string
  text: string
  notes?: string[]
  children?: Item[]
  /** The text goes on in the item before it. */
  isInline?: boolean
}

const pairs = (list: string): Map<string, string> =>
  new Map(list.split(' ').map((pair) => [pair.split(':')[0]!, pair.split(':').at(-1)!]))

const ROLES = pairs(
  'a:link button summary:button h1:heading h2:heading h3:heading h4:heading h5:heading h6:heading ul:list ol:list li:listitem table tr:row nav:navigation main dialog form img canvas iframe select:combobox textarea:textbox progress:progressbar',
)
const INPUT_ROLES = pairs('checkbox radio range:slider button submit:button reset:button')
const INLINE = /^(#text|span|b|i|em|strong|small|code|label|time|abbr|mark|sub|sup|s|u|kbd|svg)$/
const FLAGS = ['checked', 'selected', 'pressed', 'expanded', 'disabled', 'busy', 'invalid']
const LONGEST = 200

function roleOf({ tag, attributes: { role, type = '' } }: ScreenTree): string | undefined {
  if (role) return /^(none|presentation)$/.test(role) ? undefined : role
  return tag === 'input' ? (INPUT_ROLES.get(type) ?? 'textbox') : ROLES.get(tag)
}

const quoted = (text: string): string => JSON.stringify(clip(squeezed(text), LONGEST))

const chosenIn = ({ tag, states, children }: ScreenTree): string[] =>
  tag === 'option' && states?.includes('checked')
    ? [children.map(({ text }) => text ?? '').join('')]
    : children.flatMap(chosenIn)

function notesOf(node: ScreenTree): string[] {
  const { attributes, states } = node
  const typed = node.tag === 'select' ? chosenIn(node).join(', ') : node.typed
  const flags = FLAGS.filter(
    (flag) =>
      attributes[`aria-${flag}`] === 'true' ||
      states?.includes(flag) ||
      (flag === 'disabled' && flag in attributes),
  )
  return typed ? [`value ${quoted(typed)}`, ...flags] : flags
}

function contentOf({ tag, children }: ScreenTree): Item[] {
  if (tag === 'select' || tag === 'textarea') return []
  const items: Item[] = []
  for (const item of children.flatMap(itemsOf)) {
    const last = items.at(-1)
    if (last?.isInline && item.isInline) last.text += item.text
    else items.push(item)
  }
  return items
}

const withText = (items: Item[]): Item[] => items.filter(({ role, text }) => role || text.trim())

function itemsOf(node: ScreenTree): Item[] {
  const { tag, text, attributes } = node
  if (isHidden(node) || attributes['aria-hidden'] === 'true') return []
  if (text !== undefined) return [{ text, isInline: true }]
  const [role, content] = [roleOf(node), contentOf(node)]
  // An empty item keeps the text around a block apart.
  if (!role) return INLINE.test(tag) ? content : [{ text: '' }, ...content, { text: '' }]
  const name = attributes['aria-label'] ?? attributes.alt ?? attributes.placeholder
  if (role === 'img' && !name) return []
  const children = withText(content)
  const item = { role, notes: notesOf(node) }
  if (name || children.some((child) => child.role)) return [{ ...item, text: name ?? '', children }]
  return [{ ...item, text: children.map((child) => squeezed(child.text)).join(' | ') }]
}

function linesOf({ role = 'text', text, notes = [], children = [] }: Item): string[] {
  const line = [role, text.trim() && quoted(text), notes.length && `[${notes.join(', ')}]`]
  return [line.filter(Boolean).join(' '), ...children.flatMap(linesOf).map((each) => `  ${each}`)]
}

export const outlineOf = (tree: ScreenTree): string[] => withText(itemsOf(tree)).flatMap(linesOf)
