/** What importing a state file would change in the app. */
import type { ModuleInfo } from '../format/modules'
import { isRef, type Captured, type Node, type NodeId, type Value } from '../format/values'
import type { Job } from '../job'
import type { Loss } from '../messages/commands'
import { Matching, type Difference, type Pair } from '../replica/matching/matching'
import { isMasked, isUncarried, slotName, type Field } from '../replica/matching/slots'
import { locate, stepsTo, unwrap } from '../replica/reading'
import { viewOfState } from '../replica/state-view'
import type { View } from '../replica/view'
import { pathText, preview } from './preview'

export interface ImportChange {
  kind: Difference['kind']
  path: string
  before?: string
  after?: string
}

export interface ImportPreview {
  /** The first of `total`. */
  changes: ImportChange[]
  total: number
  /** How many keys of the app's objects the file lacks. */
  lacking: number
  /** How many hidden values keep what the app has. */
  hidden: number
  /** The file has none of the state's top keys, so it may be the wrong file. */
  isForeign: boolean
  /** What to send to the app. */
  state: Captured
}

export interface ImportOptions {
  /** The app's modules. One that the file lacks always keeps its state. */
  modules: readonly ModuleInfo[]
  /** Keys that the file lacks stay as they are. */
  keepLacking: boolean
  /** What the app has said that it cannot restore, and so will leave as it is. */
  losses?: readonly Loss[]
}

const MOST_CHANGES = 200
/** The app keeps its own value wherever it is sent a hidden one. */
const KEEP: Value = { is: 'redacted', id: 0 }

function moduleKeys(app: View, modules: readonly ModuleInfo[]): Set<string> {
  const slots = modules.map(({ path }) => locate(app, stepsTo(path))?.path.at(-1))
  return new Set(slots.flatMap((slot) => (slot ? [slotName(slot)] : [])))
}

function describe({ file, app }: Matching, pair: Pair, difference: Difference): ImportChange {
  const { kind, field, held } = difference
  const [view, id, slot] =
    kind === 'removed' ? [app, pair.other.id, held![0]] : [file, pair.node.id, field?.[0]]
  const path = pathText(view, [...(view.pathOf(id) ?? []), ...(slot ? [slot] : [])])
  if (kind === 'moved') return { kind, path }
  const [was, now] = slot ? [held?.[1], field?.[1]] : [{ ref: pair.other.id }, { ref: id }]
  const text = (side: View, value: Value | undefined): string | undefined =>
    value === undefined ? undefined : preview(side, value, 60)
  return { kind, path, before: text(app, was), after: text(file, now) }
}

/** Redaction shows secret bytes as zeros, so bytes that did not change are not sent back. */
function keepSameBytes(matching: Matching, node: Node): Node {
  const isSame = (value: Value): boolean => {
    const pair = isRef(value) ? matching.pairs.get(value.ref) : undefined
    return pair?.node.kind === 'bytes' && !!matching.differences(pair).next().done
  }
  if (!matching.pairs.has(node.id) || !node.props?.some(([, value]) => isSame(value))) return node
  return { ...node, props: node.props.map(([key, value]) => [key, isSame(value) ? KEEP : value]) }
}

export function* previewImport(
  app: View,
  state: Captured,
  { modules, keepLacking, losses = [] }: ImportOptions,
): Job<ImportPreview> {
  const matching = new Matching(viewOfState(state), app, true)
  matching.pair(state.value, app.root)
  yield* matching.descend()
  const [root] = matching.pairs.values()
  if (root?.node.kind !== 'object') throw new Error('A state must be an object.')

  const kept = new Set(losses.flatMap((loss) => loss.kept ?? []).map(slotName))
  const ofModules = moduleKeys(app, modules)
  /** A state file cannot hold these, or the app cannot do without them. */
  const alwaysStays = (pair: Pair, [slot]: Field): boolean =>
    isMasked(slot.key) ||
    (slot.in === 'prop' &&
      (typeof slot.key !== 'string' ||
        !['object', 'error'].includes(pair.other.kind) ||
        ofModules.has(slotName(slot))))

  const changes: ImportChange[] = []
  const staying = new Map<NodeId, Node>()
  let [total, lacking, hidden, done] = [0, 0, 0, 0]
  for (const pair of matching.pairs.values()) {
    const { node, fields, found } = pair
    fields.forEach(([, value], at) => {
      const isHidden = isUncarried(unwrap(matching.file, value)) && found[at] !== undefined
      if (isHidden && (value as { is?: string }).is === 'redacted') hidden++
    })
    for (const difference of matching.differences(pair)) {
      const { kind, field, held } = difference
      if (kind === 'removed' ? alwaysStays(pair, held!) : field && isMasked(field[0].key)) continue
      if (held && kept.has(slotName(held[0]))) continue
      const slot = kind === 'removed' ? held![0] : undefined
      if (slot?.in === 'prop') {
        lacking++
        if (keepLacking) {
          if (!staying.has(node.id))
            staying.set(node.id, { ...node, props: [...(node.props ?? [])] })
          staying.get(node.id)!.props!.push([slot.key, KEEP])
          continue
        }
      }
      if (total++ < MOST_CHANGES) changes.push(describe(matching, pair, difference))
    }
    if (++done % 200 === 0) yield { done, total: matching.pairs.size }
  }
  const isForeign = root.held.length > 0 && root.found.every((index) => index === undefined)
  const nodes = state.nodes?.map((node) => keepSameBytes(matching, staying.get(node.id) ?? node))
  return { changes, total, lacking, hidden, isForeign, state: { value: state.value, nodes } }
}
