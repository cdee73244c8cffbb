/** A style sheet as text. Its rules change with no event, so each reading checks them. */
import { mapCssUrls, type NodeFacts } from '../../model/format/screen'
import { attempt } from '../attempt'

interface Reading {
  /** Inserting, deleting or replacing rules changes one of these. */
  marks: unknown[]
  text: string
}

const readings = new WeakMap<CSSStyleSheet, Reading>()

export function absolute(url: string, base: string): string {
  return URL.canParse(url, base) ? new URL(url, base).href : url
}

export const withAbsoluteUrls = (css: string, base: string): string =>
  mapCssUrls(css, (url) => absolute(url, base))

/** Undefined for a sheet of another origin. */
function rulesOf(sheet: CSSStyleSheet | null): CSSRuleList | undefined {
  const read = attempt(() => sheet?.cssRules)
  return 'value' in read ? (read.value as CSSRuleList | undefined) : undefined
}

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

export function readSheet(sheet: CSSStyleSheet): NodeFacts {
  if (sheet.disabled) return { text: '', source: '' }
  const rules = rulesOf(sheet)
  if (!rules) return { source: sheet.href ?? '' }
  const marks: unknown[] = [rules.length, rules[0], rules[rules.length - 1]]
  // An import loads later. Only statements of layers can stand before or between imports.
  for (let at = 0; /^CSS(Import|LayerStatement)/.test(rules[at]?.constructor.name ?? ''); at++)
    marks.push(rulesOf((rules[at] as CSSImportRule).styleSheet)?.length)
  const known = readings.get(sheet)
  if (known?.marks.every((mark, at) => mark === marks[at])) return { text: known.text }
  const text = (known ? undefined : writtenText(sheet, rules.length)) ?? serialize(sheet)
  readings.set(sheet, { marks, text })
  return { text }
}
