/** A style sheet as text. Its rules change with no event, so each reading checks them. */
import { mapCssUrls, type NodeFacts } from '../../model/format/screen'
import { tried } from '../../model/attempt'

interface Reading {
  facts: NodeFacts
  /** A page may have hundreds of sheets, and each is asked this many times a second. */
  isCurrent(): boolean
}

const readings = new WeakMap<CSSStyleSheet, Reading>()

export function absolute(url: string, base: string): string {
  return URL.canParse(url, base) ? new URL(url, base).href : url
}

export const withAbsoluteUrls = (css: string, base: string): string =>
  mapCssUrls(css, (url) => absolute(url, base))

/** Undefined for a sheet of another origin. */
const rulesOf = (sheet: CSSStyleSheet | null): CSSRuleList | undefined =>
  tried(() => sheet?.cssRules)

const baseOf = (sheet: CSSStyleSheet): string => sheet.href ?? (sheet.ownerNode ?? document).baseURI

function ruleText(rule: CSSRule): string {
  const { styleSheet, media, layerName, supportsText } = rule as CSSImportRule
  if (styleSheet === undefined) return rule.cssText
  let text = styleSheet ? serialize(styleSheet) : ''
  if (typeof layerName === 'string') text = `@layer ${layerName}{${text}}`
  if (supportsText) text = `@supports (${supportsText}){${text}}`
  return media.length ? `@media ${media.mediaText}{${text}}` : text
}

const serialize = (sheet: CSSStyleSheet): string =>
  withAbsoluteUrls(Array.from(rulesOf(sheet) ?? [], ruleText).join('\n'), baseOf(sheet))

/** Preferred to the rules' own text, which loses a shorthand that has a `var()` and is partly overridden. */
function writtenText(sheet: CSSStyleSheet, count: number): string | undefined {
  const text = sheet.ownerNode?.textContent
  if (!text || text.includes('@import')) return undefined
  const parsed = new CSSStyleSheet()
  parsed.replaceSync(text)
  return parsed.cssRules.length === count ? withAbsoluteUrls(text, baseOf(sheet)) : undefined
}

/** Inserting, deleting or replacing rules changes their number, the first or the last. */
function checkOf(rules: CSSRuleList): Reading['isCurrent'] {
  const { length } = rules
  const [first, last] = [rules[0], rules[length - 1]]
  // An import loads later. Only statements of layers can stand before or between imports.
  const imports: CSSImportRule[] = []
  while (/^CSS(Import|LayerStatement)/.test(rules[imports.length]?.constructor.name ?? ''))
    imports.push(rules[imports.length] as CSSImportRule)
  const sizeOf = ({ styleSheet }: CSSImportRule): unknown => rulesOf(styleSheet)?.length
  const sizes = imports.map(sizeOf)
  return () =>
    rules.length === length &&
    rules[0] === first &&
    (length < 2 || rules[length - 1] === last) &&
    imports.every((rule, at) => sizeOf(rule) === sizes[at])
}

export function readSheet(sheet: CSSStyleSheet): NodeFacts {
  if (sheet.disabled) return { text: '', source: '' }
  const known = readings.get(sheet)
  if (known?.isCurrent()) return known.facts
  const rules = rulesOf(sheet)
  if (!rules) return { source: sheet.href ?? '' }
  const text = (known ? undefined : writtenText(sheet, rules.length)) ?? serialize(sheet)
  readings.set(sheet, { facts: { text }, isCurrent: checkOf(rules) })
  return { text }
}
