/** Works out which item of an edited list is which item of the list as it was. */
import { noSources, pairEqual, unpaired } from '../../pairs'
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
  const sources = noSources(news)
  if (olds.length === news.length)
    news.forEach((next, at) => textOf(next) === textOf(olds[at]!) && (sources[at] = at))
  pairEqual([olds, news], sources, (item) => textOf(item))

  const [gone, come] = unpaired([olds, news], sources)
  const free = new Set(gone)
  const likely = (gone.length * come.length > MOST_COMPARED ? [] : come)
    .flatMap((at) => gone.map((from) => ({ at, from, score: likeness(olds[from]!, news[at]!) })))
    .filter(({ score }) => score >= 0.5)
    .sort((a, b) => b.score - a.score)
  for (const { at, from } of likely) if (sources[at] === -1 && free.delete(from)) sources[at] = from
  return new Map(
    news.flatMap((next, at) => (sources[at] === -1 ? [] : [[next, olds[sources[at]!]!]])),
  )
}
