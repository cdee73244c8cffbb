/** Works out which item of an edited list is which item of the list as it was. */
import { append } from '../../lists'
import { textOf, type Literal } from './literal'

/** Comparing each changed item with each other one costs their product. */
const MOST_COMPARED = 40_000

/** The share of their keys that hold the same. Records with different ids have nothing in common. */
function likeness(a: Literal, b: Literal): number {
  if (a.is !== 'object' || b.is !== 'object') return 0
  const texts = new Map(a.props.map(([key, value]) => [key, textOf(value)]))
  const same = b.props
    .filter(([key, value]) => texts.get(key) === textOf(value))
    .map(([key]) => key)
  if (texts.has('id')) return same.includes('id') ? 1 : 0
  return same.length / Math.max(a.props.length, b.props.length)
}

/** For each new item that continues an old one, that one. */
export function pairItems(olds: Literal[], news: Literal[]): Map<Literal, Literal> {
  const pairs = new Map<Literal, Literal>()
  const free = new Set(olds)
  const pair = (next: Literal, old: Literal | undefined): void => {
    if (old && !pairs.has(next) && free.delete(old)) pairs.set(next, old)
  }
  if (olds.length === news.length)
    news.forEach((next, at) => textOf(next) === textOf(olds[at]!) && pair(next, olds[at]))

  const byText = new Map<string, Literal[]>()
  for (const old of [...free].reverse()) append(byText, textOf(old), old)
  for (const next of news) if (!pairs.has(next)) pair(next, byText.get(textOf(next))?.pop())

  const changed = news.filter((next) => !pairs.has(next))
  if (changed.length * free.size > MOST_COMPARED) return pairs
  changed
    .flatMap((next) => Array.from(free, (old) => ({ next, old, score: likeness(old, next) })))
    .filter(({ score }) => score >= 0.5)
    .sort((a, b) => b.score - a.score)
    .forEach(({ next, old }) => pair(next, old))
  return pairs
}
