import fc from 'fast-check'
import { expect, test } from 'vitest'
import { check } from '../../runtime/testing'
import { NodeHistory } from './node-history'

/** Each gives a first node, and a function that changes a plain model and returns the patch. */
const KINDS = {
  array(size) {
    const items = Array.from({ length: size }, (_, at) => ({ ref: at }))
    return {
      node: () => ({
        id: 0,
        kind: 'array',
        length: items.length,
        runs: items.length ? [[0, [...items]]] : [],
        props: [],
      }),
      change(random, ref) {
        const start = random(items.length + 1)
        const added = random(3) ? [{ ref }] : []
        const removed = items.splice(start, random(2) + (added.length ? 0 : 1), ...added)
        return { op: 'splice', node: 0, start, removed, added }
      },
    }
  },
  object(size) {
    const object = Object.fromEntries(
      Array.from({ length: size }, (_, at) => [`k${at}`, { ref: at }]),
    )
    return {
      node: () => ({ id: 0, kind: 'object', props: Object.entries(object) }),
      change(random, ref) {
        const key = random(400) ? `k${random(size + 5)}` : `${random(9)}`
        const before = object[key]
        if (before && !random(3)) delete object[key]
        else object[key] = { ref }
        return { op: 'prop', node: 0, key, before, after: object[key] }
      },
    }
  },
}

test.each(Object.keys(KINDS))(
  'an %s reads the same at any seq, in any order, across kept copies and folds',
  (kind) => {
    const PATCHES = 4000
    const reads = fc.array(fc.record({ seq: fc.nat(PATCHES), fold: fc.nat(9), id: fc.nat() }), {
      minLength: 10,
      maxLength: 30,
    })
    check(
      fc.property(
        fc.constantFrom(3, 150),
        fc.integer({ min: 1, max: 1e6 }),
        reads,
        (size, seed, list) => {
          const random = (below) => (seed = (seed * 48271) % 2147483647) % below
          const model = KINDS[kind](size)
          const wanted = new Set(list.flatMap(({ seq }) => [seq, seq - 1]))
          const nodes = [model.node()]
          const history = new NodeHistory(nodes[0])
          for (let seq = 1; seq <= PATCHES; seq++) {
            history.add(seq, model.change(random, size + seq))
            if (wanted.has(seq)) nodes[seq] = model.node()
          }
          let oldest = 0
          for (const { seq: later, fold, id } of list) {
            for (const seq of [later, later - 1].filter((each) => each >= oldest)) {
              const node = nodes[seq]
              expect(history.nodeAt(seq)).toEqual(node)
              const fields = node.runs ? [...(node.runs[0]?.[1] ?? []).entries()] : node.props
              const ids = [id % (size + PATCHES), ...fields.slice(-12).map(([, { ref }]) => ref)]
              expect(ids.map((each) => history.slotAt(seq, each)?.key)).toEqual(
                ids.map((each) => fields.find(([, { ref }]) => ref === each)?.[0]),
              )
            }
            if (fold === 0 && later > oldest) history.fold((oldest = later))
          }
        },
      ),
      25,
    )
  },
)
