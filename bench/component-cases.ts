/** What the Vite plugin's edits cost components that declare state and never write it. */
import * as Vue from 'vue'
import { repeat, same, type Case, type Subject } from './case'
import { evaluate } from './edited'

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
  const Row = evaluate<Vue.Component>(CODE, isEdited)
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
