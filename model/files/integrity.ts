import { inSteps, type Job } from '../job'
import { capturesOf } from '../format/entries'
import type { Recording } from '../replica/recording'
import {
  eachPatchValue,
  eachValue,
  HOLDER,
  isRef,
  type Node,
  type NodeId,
  type Patch,
  type Value,
} from '../format/values'

const KIND_FOR: Partial<Record<Patch['op'], Node['kind']>> = {
  entry: 'map',
  member: 'set',
  splice: 'array',
  length: 'array',
  time: 'date',
  bytes: 'bytes',
}

/** Throws unless every reference has its node and every patch fits the node that it names. */
export function* checkIntegrity({ nodes, entries, oldest, newest }: Recording): Job<void> {
  const view = nodes.view(oldest)
  const lengths = new Map<NodeId, number>()

  function checkValue(value: Value, own?: Set<NodeId>): void {
    if (!isRef(value) || nodes.has(value.ref) || own?.has(value.ref)) return
    throw new Error(`node ${value.ref} is missing`)
  }

  function fits(patch: Patch): boolean {
    const node = view.node(patch.node)
    if (!node || node.kind !== (KIND_FOR[patch.op] ?? node.kind)) return false
    if (node.kind !== 'array') return true
    const length = lengths.get(node.id) ?? node.length
    if (patch.op === 'length') return lengths.set(node.id, patch.after) && patch.before === length
    if (patch.op !== 'splice') return true
    const next = length + patch.added.length - patch.removed.length
    lengths.set(node.id, next)
    return patch.start + patch.removed.length <= length && next < 2 ** 32
  }

  if (!nodes.has(HOLDER)) throw new Error('the root node is missing')
  if ((entries.at(-1)?.seq ?? newest) !== newest)
    throw new Error('its entries end before its baseline')
  yield* inSteps([...nodes.bases()], (node) => eachValue(node, checkValue))
  yield* inSteps(entries, (entry) => {
    for (const patch of entry.seq > oldest ? (entry.patches ?? []) : []) {
      if (!fits(patch))
        throw new Error(`a patch of entry ${entry.seq} does not fit node ${patch.node}`)
      eachPatchValue(patch, 'before', checkValue)
      eachPatchValue(patch, 'after', checkValue)
    }
    for (const [, captured] of capturesOf(entry)) {
      const own = new Set(captured.nodes?.map(({ id }) => id))
      checkValue(captured.value, own)
      captured.nodes?.forEach((node) => eachValue(node, (value) => checkValue(value, own)))
    }
  })
}
