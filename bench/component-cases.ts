/** What the Vite plugin's edits cost code that declares state and never writes it, or has none. */
import { compileFunction } from 'node:vm'
import * as Vue from 'vue'
import { start } from '../runtime/vite-client'
import { transform } from '../tools/transform'
import { repeat, same, type Case, type Subject } from './case'

const ROWS = 1000

const CODE = `import { computed, h, reactive, ref } from 'vue'
function useHover() { const isOver = ref(false); return { isOver } }
export default {
  props: ['id'],
  setup(props) {
    const isOpen = ref(false), draft = reactive({ title: '', tags: [] }), { isOver } = useHover()
    const label = computed(() => 'Row ' + props.id)
    return () => h('li', [h('b', label.value), h('i', String(isOpen.value || isOver.value)), draft.title])
  },
}`

/** Draws nothing, so that the figure is at its worst. */
function countingRenderer(onElement: () => void): Vue.Renderer<object> {
  const ignore = (): null => null
  return Vue.createRenderer<object, object>({
    createElement: () => (onElement(), {}),
    createText: () => ({}),
    createComment: () => ({}),
    ...{ insert: ignore, remove: ignore, patchProp: ignore, setText: ignore },
    ...{ setElementText: ignore, parentNode: ignore, nextSibling: ignore },
  })
}

function list(isEdited: boolean): Subject {
  let code = CODE
  if (isEdited) {
    Object.assign(globalThis, { document: {} })
    Object.assign(globalThis, { __treeline: start({}, undefined, '') })
    code = transform(code, 'Row.js', {
      isApp: true,
      hotUpdates: false,
      refs: { file: 'Row' },
    })!.code
  }
  const body = code.replace(/^import.*/, '').replace('export default', 'return')
  const Row = compileFunction(`const { computed, h, reactive, ref } = Vue;${body}`, ['Vue'])(Vue)
  let elements = 0
  const { render } = countingRenderer(() => elements++)
  const page = {}
  const run = repeat(() => {
    render(
      Vue.h(
        'ul',
        Array.from({ length: ROWS }, (_, id) => Vue.h(Row, { id })),
      ),
      page,
    )
    render(null, page)
  })
  return { run, check: (count) => same(elements, count * (3 * ROWS + 1)) }
}

export const componentCases: Case[] = [
  {
    name: 'Mount and unmount 1,000 components with state of their own ÷ unedited',
    development: true,
    batch: 1,
    ours: () => list(true),
    peer: () => list(false),
  },
]
