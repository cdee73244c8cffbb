/** Draws over the page, and lets the user pick an element in it. */
import { element } from '../element'
import { allInstances, componentOf, nameOf, nodesOf, type Instance } from '../vue/components'

const LAYER = 'position:fixed;z-index:2147483646;pointer-events:none'
const BOX =
  'position:fixed;box-sizing:border-box;outline:2px solid #1a73e8;outline-offset:-1px;background:#1a73e826'
const LABEL =
  'position:fixed;padding:1px 5px;border-radius:3px;background:#1a73e8;color:#fff;font:11px/16px system-ui;white-space:nowrap'

let layer: HTMLElement | undefined

function boundsOf({ subTree }: Instance): DOMRect | undefined {
  const rects = nodesOf(subTree)
    .map((node) => {
      if (node instanceof Element) return node.getBoundingClientRect()
      const range = document.createRange()
      range.selectNodeContents(node)
      return range.getBoundingClientRect()
    })
    .filter(({ width, height }) => width || height)
  if (!rects.length) return undefined
  return rects.reduce((all, { left, top, right, bottom }) => {
    const [x, y] = [Math.min(all.left, left), Math.min(all.top, top)]
    return new DOMRect(x, y, Math.max(all.right, right) - x, Math.max(all.bottom, bottom) - y)
  })
}

const part = (style: string): HTMLElement => element('treeline-part', { style })

function draw(instances: Instance[]): void {
  layer?.remove()
  layer = undefined
  const rects = instances.flatMap((instance) => boundsOf(instance) ?? [])
  const [first] = rects
  if (!first) return
  layer = element('treeline-outline', { style: LAYER, ariaHidden: 'true' })
  for (const { x, y, width, height } of rects)
    layer.append(part(`${BOX};left:${x}px;top:${y}px;width:${width}px;height:${height}px`))
  const label = part(`${LABEL};left:${Math.max(0, first.x)}px;top:${Math.max(0, first.y - 19)}px`)
  // In a shadow root, so that the name is no part of the page's text.
  label.attachShadow({ mode: 'closed' }).append(nameOf(instances[0]!))
  layer.append(label)
  document.documentElement.append(layer)
}

/** An empty list takes the outlines away. */
export function outline(uids: readonly number[]): void {
  const wanted = new Set(uids)
  draw(wanted.size ? allInstances().filter(({ uid }) => wanted.has(uid)) : [])
}

const HELD_BACK = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'dblclick', 'click']

/** The app does not get the click. Escape, or the signal, ends it with no element. */
export function pickElement(signal: AbortSignal): Promise<Element | undefined> {
  return new Promise((resolve) => {
    const done = new AbortController()
    const options = { capture: true, signal: done.signal }
    const on = (type: string, listener: (event: Event, target: Element) => void): void =>
      addEventListener(
        type,
        (event) => listener(event, event.composedPath()[0] as Element),
        options,
      )
    function end(picked?: Element): void {
      done.abort()
      draw([])
      resolve(picked)
    }
    signal.addEventListener('abort', () => end(), { signal: done.signal })
    on('pointerover', (_, target) => draw([componentOf(target) ?? []].flat()))
    on('keydown', (event) => {
      if ((event as KeyboardEvent).key !== 'Escape') return
      event.stopImmediatePropagation()
      end()
    })
    for (const type of HELD_BACK) {
      on(type, (event, target) => {
        event.preventDefault()
        event.stopImmediatePropagation()
        // A control that is disabled gets no click.
        if (type === 'click' || (type === 'pointerup' && target.closest(':disabled'))) end(target)
      })
    }
  })
}
