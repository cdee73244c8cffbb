/** Why a getter ran. */
import fc from 'fast-check'
import { expect } from 'vitest'
import { testStores } from './testing'

const cart = {
  state: () => ({ lines: [], speed: 1, card: '' }),
  getters: {
    subtotal: (state) => state.lines.reduce((sum, line) => sum + line.price, 0),
    total: (state, getters) => getters.subtotal + state.speed,
  },
  mutations: {
    add: (state, price) => void state.lines.push({ price, note: '' }),
    drop: (state) => void (state.lines = state.lines.filter((_, index) => index > 0)),
    reprice: (state, price) => void (state.lines[0] && (state.lines[0].price += price)),
    note: (state, note) => void (state.lines[0] && (state.lines[0].note += note)),
    setSpeed: (state, speed) => void (state.speed += speed),
    setCard: (state, card) => void (state.card += card),
  },
}

const runsOf = (recorder, type) =>
  JSON.parse(recorder.export()).getterRuns.filter((run) => run.type === type)
const seqsOf = ({ because }) => [...new Set(because?.map(({ seq }) => seq))]

testStores(
  'a run names the entries that changed its inputs, through other getters too',
  async ({ newApp }) => {
    const app = newApp()
    const store = app.store('cart', cart)
    void store.total
    const { recorder } = app
    const seqs = ['add', 'setSpeed', 'add', 'setCard'].map(
      (name) => (store[name](2), recorder.entries.at(-1).seq),
    )
    for (let count = 0; count < 600; count++) store.setCard('')
    for (let count = 0; count < 600; count++) store.setCard('x')
    expect(store.total).toBe(7)
    const run = runsOf(recorder, 'cart/total').at(-1)
    expect([run.value, seqsOf(run), run.because.map(({ getter }) => getter)]).toEqual([
      7,
      seqs.slice(0, 3),
      ['cart/subtotal', undefined, 'cart/subtotal'],
    ])
  },
)

testStores(
  'reasons agree with a slow look at what each entry did to what the getter had read',
  async ({ newApp }) => {
    const steps = fc.array(
      fc.array(fc.constantFrom(...Object.keys(cart.mutations)), { maxLength: 4 }),
      { minLength: 3, maxLength: 8 },
    )
    fc.assert(
      fc.property(steps, (rounds) => {
        const app = newApp()
        const store = app.store('cart', cart)
        const { recorder } = app
        const expected = []
        void store.subtotal
        for (const names of rounds) {
          // All that `subtotal` read: which list it was, the list's items, and their prices.
          const list = store.lines
          const lines = [...list]
          const look = () => [store.lines, list.length, ...lines.map(({ price }) => price)]
          const seqs = names.flatMap((name) => {
            const before = look()
            store[name](1)
            return look().some((each, index) => each !== before[index])
              ? recorder.entries.at(-1).seq
              : []
          })
          if (seqs.length) expected.push(seqs)
          void store.subtotal
        }
        expect(runsOf(recorder, 'cart/subtotal').slice(1).map(seqsOf)).toEqual(expected)
        app.close()
      }),
      { seed: Number(process.env.TREELINE_SEED ?? 20), numRuns: 25 },
    )
  },
)
