import { useResizeObserver } from '@vueuse/core'
import { computed, shallowRef, watch, watchEffect, type Ref } from 'vue'
import { ROW_HEIGHT } from './tree'

/** Browsers refuse an element a few times taller than this, so a longer list scrolls to scale. */
const MOST_PIXELS = 8_000_000
/** Rows drawn on each side of the view, for a scroll that runs ahead of the script. */
const MARGIN = 2

/** Code that has not run yet draws slowly, so the panel's first long list fills over a few frames. */
const ROWS_PER_FRAME = 12
const mostRows = shallowRef(ROWS_PER_FRAME)

export interface RowWindow {
  /** How far into the list the view begins, as if every row were laid out. */
  readonly offset: Ref<number>
  readonly viewHeight: Readonly<Ref<number>>
  /** The height to give what scrolls. */
  readonly height: Readonly<Ref<number>>
  /** The indices of the rows to draw. */
  readonly indices: Readonly<Ref<number[]>>
  /** Where to put a row. */
  topOf(index: number): number
  /** Call on a scroll event. False if it was only the element following `offset`. */
  readScroll(): boolean
}

/** Which rows of a long list are in view. It costs the same at any length, and forces no layout to find out. */
export function useRowWindow(
  scroller: Readonly<Ref<HTMLElement | null>>,
  count: () => number,
): RowWindow {
  const viewHeight = shallowRef(0)
  const wanted = shallowRef(0)
  const height = computed(() => Math.min(count() * ROW_HEIGHT, MOST_PIXELS))
  const lastOffset = computed(() => Math.max(0, count() * ROW_HEIGHT - viewHeight.value))
  const scale = computed(() =>
    height.value < MOST_PIXELS ? 1 : (MOST_PIXELS - viewHeight.value) / lastOffset.value,
  )
  const offset = computed({
    get: () => Math.min(wanted.value, lastOffset.value),
    set: (next) => (wanted.value = Math.max(0, Math.min(next, lastOffset.value))),
  })
  const scrollTop = computed(() => offset.value * scale.value)
  const first = computed(() => Math.max(0, Math.floor(offset.value / ROW_HEIGHT) - MARGIN))
  const needed = computed(
    () =>
      Math.min(count(), Math.ceil((offset.value + viewHeight.value) / ROW_HEIGHT) + MARGIN) -
      first.value,
  )
  const indices = computed(() =>
    Array.from({ length: Math.min(needed.value, mostRows.value) }, (_, at) => first.value + at),
  )
  watchEffect(() => {
    const most = mostRows.value
    if (needed.value > most)
      requestAnimationFrame(
        () => (mostRows.value = Math.max(mostRows.value, most + ROWS_PER_FRAME)),
      )
  })

  /** What the element was last seen or set to. It rounds, and a smooth scroll must not be cut short. */
  let known = 0
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1
  function follow(): void {
    const element = scroller.value
    if (!element || isNear(known, scrollTop.value)) return
    element.scrollTop = scrollTop.value
    known = element.scrollTop
  }
  watch([scrollTop, viewHeight], follow, { flush: 'post' })

  useResizeObserver(scroller, () => {
    // An element that was hidden has forgotten its place.
    known = scroller.value?.scrollTop ?? 0
    viewHeight.value = scroller.value?.clientHeight ?? 0
  })

  return {
    offset,
    viewHeight,
    height,
    indices,
    topOf: (index) => index * ROW_HEIGHT - Math.round(offset.value - scrollTop.value),
    readScroll() {
      const element = scroller.value
      if (!element?.clientHeight || element.scrollTop === known) return false
      known = element.scrollTop
      const isAtEnd = known + element.clientHeight >= element.scrollHeight - 1
      offset.value = isAtEnd ? Infinity : known / scale.value
      return true
    },
  }
}
