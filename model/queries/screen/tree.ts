/** The recorded DOM of a moment, as plain data. */
import { ROOT, type Moment, type ScreenNode } from '../../format/screen'
import { lastMoment, type Span } from './moments'

export interface ScreenTree extends Omit<ScreenNode, 'children'> {
  children: ScreenTree[]
}

/** A browser's parser stops at the same depth. */
export const DEEPEST = 512

/** Without its style sheets. Undefined where no screen was recorded. */
export function screenAt(span: Span, { frame }: Moment = lastMoment(span)): ScreenTree | undefined {
  // A damaged file may name a node as its own child.
  const seen = new Set<number>()
  function build(id: number, depth: number): ScreenTree[] {
    const node = seen.has(id) || depth > DEEPEST ? undefined : span.screen.nodeAt(id, frame)
    seen.add(id)
    if (!node || node.tag === '#sheet') return []
    return [{ ...node, children: node.children.flatMap((child) => build(child, depth + 1)) }]
  }
  return span.screen.rootAt(frame) && build(ROOT, 0)[0]
}

export const squeezed = (text: string): string => text.replace(/\s+/g, ' ').trim()

const rawText = ({ text, children }: ScreenTree): string => text ?? children.map(rawText).join('')

/** As `textContent`, with shadow roots and frames, and with each run of white space as one space. */
export const textOf = (tree: ScreenTree): string => squeezed(rawText(tree))

/** As far as that can be told with no style sheet. */
export const isHidden = ({ tag, attributes }: ScreenTree): boolean =>
  /^(head|style|script|template|noscript|title)$/.test(tag) ||
  'hidden' in attributes ||
  (tag === 'dialog' && !('open' in attributes)) ||
  (tag === 'input' && attributes.type === 'hidden') ||
  /(^|;)\s*display:\s*none/.test(attributes.style ?? '')
