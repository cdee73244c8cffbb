import { createApp, h, nextTick, reactive, ref, toRefs, watchEffect } from 'vue'

class Base {
  made = []
}
class Counter extends Base {
  #count = ref(this.made.push('field'))
  named = (0, class {})
  constructor() {
    super()
    this.step = ref(this.made.push('constructor'))
  }
  add() {
    return (this.#count.value += this.step.value)
  }
}

function useForm(log) {
  const early = hoisted()
  const { name } = toRefs(reactive({ name: 'Ada' }))
  const holder = Object.freeze({
    name,
    get lazy() {
      return log('a getter ran')
    },
  })
  const { proxy: revoked } = (({ proxy, revoke }) => (revoke(), { proxy }))(Proxy.revocable({}, {}))
  function hoisted() {
    return 'hoisted'
  }
  function rename(next) {
    name.value = next
  }
  return { early, holder, revoked: [revoked].length, rename }
}

export default async (log) => {
  const counter = new Counter()
  log(counter.made, counter.add(), Object.keys(counter), counter.named.name)

  const page = document.createElement('div')
  const app = createApp({
    setup() {
      const form = useForm(log)
      const field = ref()
      watchEffect(() => log('effect', form.holder.name.value, form.early))
      return { rename: form.rename, field }
    },
    data: () => ({ rows: [{ done: false }] }),
    methods: {
      async finish() {
        this.rows[0].done = await true
        return this
      },
    },
    render() {
      log('render')
      return h('p', { ref: 'field' }, String(this.rows[0].done))
    },
  })
  const root = app.mount(page)
  root.rename('Bo')
  log((await root.finish()) === root)
  await nextTick()
  log(page.innerHTML, root.field.localName, Object.keys(root.$data))
  app.unmount()
}
