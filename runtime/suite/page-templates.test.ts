import { expect } from 'vitest'
import { computed, nextTick, provide } from 'vue'
import { openRecording } from 'vuex-treeline/devtools'
import { componentOf, nameOf } from '../vue/components'
import { setting, testStores } from './testing'

function mountDesk(app) {
  const desk = app.store('desk', {
    state: () => ({
      tab: 'a',
      open: false,
      title: 'x',
      size: 1,
      tags: new Set(),
      stock: new Map([['fern', 1]]),
    }),
    mutations: { change: (state, change) => void change(state) },
  })
  const counts = {}
  const part = (name, template, props = []) => {
    const count = () => void (counts[name] = (counts[name] ?? 0) + 1)
    return {
      name,
      template,
      props,
      components,
      setup: () => ({ desk }),
      beforeMount: count,
      beforeUpdate: count,
    }
  }
  const components = {}
  Object.assign(components, {
    Card: part('Card', '<section><slot /></section>'),
    TabA: part('TabA', '<p>A</p>'),
    TabB: part('TabB', '<p>B <Label :text="desk.title" /></p>'),
    Label: part('Label', '<b class="label">{{ text.length }}</b>', ['text']),
    Sign: part(
      'Sign',
      `<u :style="{ color: desk.size > 5 ? 'red' : 'blue' }" v-show="desk.size > 0"><s>Sign</s></u>`,
    ),
    Tags: part('Tags', '<Label v-for="tag in desk.tags" :key="tag" :text="tag" />'),
    Stock: part('Stock', `<i>{{ desk.stock.get('fern') }}</i>`),
    Popup: part(
      'Popup',
      '<div><Teleport to="body"><aside v-if="desk.open"><em>Hi</em></aside></Teleport></div>',
    ),
  })
  const element = app.mount(
    part(
      'Desk',
      `<main>
        <Card><h1>{{ desk.title }}</h1></Card>
        <div><KeepAlive><TabA v-if="desk.tab === 'a'" /><TabB v-else /></KeepAlive></div>
        <Sign /><Tags /><Stock /><Popup />
      </main>`,
    ),
  )
  return { desk, counts, element }
}

const where = { record: { page: true }, when: setting.vue !== 'vue-oldest' }

testStores(
  'in compiled templates, counts what hooks count, and calls idle what left the DOM alone',
  async ({ newApp }) => {
    const app = newApp()
    const { desk, counts } = mountDesk(app)
    const { recorder } = app
    const changes = [
      (state) => (state.title = 'y'),
      (state) => (state.tab = 'b'),
      (state) => (state.title = 'long'),
      (state) => (state.size = 2),
      (state) => (state.size = 9),
      (state) => (state.size = 3),
      (state) => (state.size = 0),
      (state) => state.tags.add('one'),
      (state) => state.tags.add('three'),
      (state) => state.tags.delete('one'),
      (state) => state.stock.set('fern', 2),
      (state) => state.stock.set('ivy', 2),
      (state) => (state.open = true),
      (state) => (state.tab = 'a'),
    ]
    let idle = 0
    for (const change of changes) {
      for (const name in counts) delete counts[name]
      const html = document.body.innerHTML
      desk.change(change)
      const { seq } = recorder.entries.at(-1)
      await nextTick()
      const file = recorder.export()
      const renders = openRecording(file)
        .renders(seq)
        .filter(({ component }) => component !== 'KeepAlive')
      expect(
        Object.fromEntries(renders.map(({ component, count }) => [component, count])),
        String(change),
      ).toEqual(counts)
      const own = JSON.parse(file).pageRenders.filter(({ seqs }) => seqs.includes(seq))
      const isIdle = own.every(({ count, unchanged }) => count === unchanged)
      expect(isIdle, String(change)).toBe(document.body.innerHTML === html)
      if (isIdle && own.length) idle++
    }
    expect(idle).toBe(1)
  },
  where,
)

testStores(
  'does not call a render idle if its new prop is drawn by a component inside it',
  async ({ newApp }) => {
    const app = newApp()
    const desk = app.store('desk', {
      state: () => ({ size: 1 }),
      mutations: { grow: (state) => void state.size++ },
    })
    const Card = { template: '<section><slot /></section>' }
    const Reader = { inject: ['double'], template: '<b>{{ double }}</b>' }
    const part = (template, setup) => ({
      props: ['itemSize', 'label'],
      components: { Card, Reader },
      template,
      setup,
    })
    const components = {
      Slotted: part('<Card>{{ itemSize }}</Card>'),
      Provider: part('<Reader />', (props) => {
        const double = computed(() => props.itemSize * 2)
        provide('double', double)
      }),
      Idle: part('<Card>{{ label }}</Card>'),
    }
    app.mount({
      name: 'Desk',
      components,
      setup: () => ({ desk }),
      template: `<main>
        <Slotted :item-size="desk.size" /><Provider :itemSize="desk.size" />
        <Idle :item-size="desk.size" label="same" />
      </main>`,
    })
    const { recorder } = app
    desk.grow()
    await nextTick()
    const { pageRenders } = JSON.parse(recorder.export())
    expect(
      Object.fromEntries(pageRenders.map((each) => [each.component, each.unchanged ?? 0])),
    ).toEqual({ Desk: 0, Slotted: 0, Provider: 0, Idle: 1 })
  },
  where,
)

testStores(
  'finds the component of a static, a slotted and a teleported element',
  async ({ newApp }) => {
    const { desk } = mountDesk(newApp())
    desk.change((state) => ((state.open = true), (state.size = 2), state.tags.add('one')))
    await nextTick()
    const owners = ['s', 'section', '.label', 'em', 'main'].map((selector) =>
      nameOf(componentOf(document.querySelector(selector))),
    )
    expect(owners).toEqual(['Sign', 'Card', 'Label', 'Popup', 'Desk'])
  },
  where,
)

testStores(
  'follows a state that is replaced whole',
  async ({ newApp }) => {
    const app = newApp()
    const { desk } = mountDesk(app)
    const seq = (app.recorder.entries.at(-1)?.seq ?? 0) + 1
    if (app.isPinia) desk.$state = { size: 7 }
    else app.root.replaceState({ desk: { ...desk.$state, size: 7 } })
    await nextTick()
    expect(openRecording(app.recorder.export()).renders(seq)).toContainEqual({
      component: 'Sign',
      count: 1,
    })
  },
  where,
)
