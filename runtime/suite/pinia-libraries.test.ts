/** State that a library keeps for a Pinia app. */
import { PiniaColada, useMutation, useQuery, useQueryCache } from '@pinia/colada'
import { defineStore } from 'pinia'
import { useForm } from 'vee-validate'
import { expect } from 'vitest'
import { computed, h, ref } from 'vue'
import { checkApp, rows, setting, settle } from './testing'

function mount(app, setup, ...plugins) {
  const page = app.mount({ setup }, ...plugins)
  return () => page.textContent
}

checkApp(
  'a form library’s state, behind a store’s writable computeds',
  async (app) => {
    const useBooking = defineStore('booking', () => {
      const form = useForm({
        initialValues: { guest: '', nights: 1 },
        validationSchema: { guest: (name) => name.length > 2 || 'too short' },
      })
      const [[guest], [nights]] = [form.defineField('guest'), form.defineField('nights')]
      return { guest, nights, errors: form.errors }
    })
    let store
    const view = mount(app, () => {
      store = useBooking()
      return () => h('p', `${store.guest}/${store.nights} ${Object.values(store.errors)}`)
    })
    // The library validates after a pause.
    const validated = () => new Promise((resolve) => setTimeout(resolve, 60))
    await validated()
    const type = (key, value) => () => ((store[key] = value), validated())
    return { view, steps: [type('guest', 'Alba'), type('guest', 'Al'), type('nights', 12)] }
  },
  {
    kinds: ['pinia-setup'],
    inFile({ booking: { '#private': found } }) {
      const { guest, nights } = Object.values(found).find((each) => each?.nights)
      const fields = Object.values(found).find((each) => each?.[0]?.errors)
      return `${guest}/${nights} ${fields.flatMap(({ errors }) => errors)}`
    },
  },
)

checkApp(
  'a writable computed over the store’s own state finds nothing private',
  (app) => {
    const outside = ref(0)
    const store = defineStore('s', () => {
      const n = ref(1)
      const twice = computed({ get: () => n.value * 2, set: (value) => (n.value = value / 2) })
      return { n, twice, other: computed(() => outside.value) }
    })(app.root)
    return { view: () => store.twice, steps: [() => (store.twice = 8)] }
  },
  { kinds: ['pinia-setup'] },
)

checkApp(
  'Pinia Colada’s cache reads as queries',
  async (app) => {
    let add
    const view = mount(
      app,
      () => {
        const cache = useQueryCache()
        const { data } = useQuery({ key: ['chores'], query: async () => ['sweep'] })
        add = useMutation({
          mutation: async (chore) => chore === 'iron' && Promise.reject(new Error('refused')),
          onMutate(chore) {
            const old = cache.getQueryData(['chores'])
            cache.setQueryData(['chores'], [...old, chore])
            return { old }
          },
          onError: (error, chore, { old }) => cache.setQueryData(['chores'], old),
        }).mutate
        return () => h('p', data.value?.join())
      },
      PiniaColada,
    )
    await settle()
    return { view, steps: ['dust', 'iron', 'mop'].map((chore) => () => add(chore)) }
  },
  {
    kinds: ['pinia-setup'],
    when: setting.pinia !== 'pinia-2.1',
    inFile: ({ _pc_query }) => _pc_query.caches.chores.state.data.join(),
    afterTravel({ recorder, file }) {
      const { _pc_query, _pc_mutation } = file.stateAt(file.entries.length)
      expect(Object.values(_pc_query.caches)).toEqual([
        {
          key: ['chores'],
          state: { status: 'success', data: ['sweep', 'dust', 'mop'], error: null },
          asyncStatus: 'idle',
        },
      ])
      expect(
        Object.values(_pc_mutation.caches).map(({ vars, state }) => [vars, state.status]),
      ).toEqual([
        ['dust', 'success'],
        ['iron', 'error'],
        ['mop', 'success'],
      ])
      expect(rows(recorder).join()).not.toMatch(/ensure|track|setEntryState/)
      expect(file.entries.filter(({ unseen }) => unseen)).toEqual([])
    },
  },
)
