/** Recorded CSS, made to look as it did whatever the pointer, the focus and the theme are now. */
import { BLANK_CANVAS } from '../../../model/format/screen'

/** The player sets these attributes. One weighs as much in a selector as the pseudo-class did. */
export const stateAttribute = (state: string): string => `data-treeline-${state}`

const STATES = /(?<![\\:]):(hover|focus-visible|focus-within|focus|active|defined)(?![\w-])/g

/** In the first layer, so its plain rules lose to all of the app's, and its important ones win. */
export const BASE_CSS = `@layer treeline {
  *, ::before, ::after, ::backdrop {
    transition: none !important;
    animation-duration: 0s !important;
    animation-delay: 0s !important;
    scroll-behavior: auto !important;
    caret-color: transparent !important;
    -webkit-user-select: text !important;
    user-select: text !important;
  }
  [${stateAttribute('outlined')}] { outline: 2px solid #1a73e8 !important; outline-offset: -1px !important }
  [${stateAttribute('refused')}] canvas { background: repeating-linear-gradient(45deg, #8883 0 8px, #0000 8px 16px) }
  [${stateAttribute('room')}]::after { content: ''; position: absolute; top: var(--treeline-room); width: 1px; height: 100vh }
  [${stateAttribute('dark')}] { color-scheme: dark }
  :focus-visible { outline: none }
  [${stateAttribute('focus-visible')}] { outline: auto 1px; outline: auto 1px -webkit-focus-ring-color }
}`

const selectorFor = (_: string, state: string): string =>
  state === 'defined' ? `:not([${stateAttribute('undefined')}])` : `[${stateAttribute(state)}]`

export function freezeRules(rules: CSSRuleList, isDark: boolean): void {
  for (const rule of rules as Iterable<Partial<CSSStyleRule & CSSMediaRule>>) {
    const { selectorText, media, cssRules, style } = rule
    const selector = selectorText?.replace(STATES, selectorFor)
    if (selector !== selectorText) rule.selectorText = selector
    if (media?.mediaText.includes('prefers-color-scheme'))
      media.mediaText = media.mediaText.replace(/prefers-color-scheme: (\w+)/g, (_, scheme) =>
        (scheme === 'dark') === isDark ? 'min-width: 0px' : 'max-width: 0px',
      )
    if (/light dark|dark light/.test(style?.getPropertyValue('color-scheme') ?? ''))
      style!.setProperty('color-scheme', isDark ? 'dark' : 'light')
    if (cssRules?.length) freezeRules(cssRules, isDark)
  }
}

/** A picture of this size that says why something is not shown. With no words it is empty. */
export function placeholder(words: string, [width, height] = [300, 150]): string {
  const text = words.replace(/[^\w ,.]/g, '')
  // An empty canvas often lies over the whole page.
  const box =
    words === BLANK_CANVAS
      ? ''
      : '<rect width="100%" height="100%" fill="#8882" stroke="#888" stroke-dasharray="4"/>'
  const content = `${box}<text x="50%" y="50%" text-anchor="middle" font-family="system-ui" font-size="12" fill="#777">${text}</text>`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${text && content}</svg>`
  return `data:image/svg+xml,${encodeURIComponent(svg)}`
}
