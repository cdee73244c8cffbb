/** Strict mode. It hears of each write through the tap, so its cost does not grow with the state. */
import { effectScope, reactive, shallowReactive, shallowRef, toRaw, watch } from 'vue'
import type { Fields } from '../../objects'
import { isMarkedRaw, isRef, rawOf } from '../../vue/marks'
import { Tap, type WriteKind, type WriteListener } from '../../vue/tap'
import { ABSENT, contentOf, eachHeld, liveProp, read, same } from '../../shadow/content'
import { isObject } from '../../objects'
import { kindOf } from '../../shadow/kinds'
import type { Core } from '../core'

const MESSAGE = '[vuex] do not mutate vuex store state outside mutation handlers.'

/** Where an object was last put. It may have left since, and if `moved`, be somewhere else too. */
interface Home {
  holder: Fields | undefined
  key: unknown
  moved: boolean
}

function valueAt(raw: Fields, key: unknown): unknown {
  if (raw instanceof Map || raw instanceof Set) {
    const held = raw.has(key) ? key : rawOf(key)
    return read({ props: undefined, body: raw }, raw instanceof Map ? 'entry' : 'member', held)
  }
  if (Array.isArray(raw) && key === 'length') return raw.length
  return liveProp(raw, isRef(raw) ? 'ref' : 'object', key as string)
}

function step(holder: Fields, key: unknown): string {
  if (isRef(holder) || holder instanceof Set) return ''
  const name = isObject(key) ? '{…}' : String(key)
  if (holder instanceof Map) return `.get(${name})`
  return /^\d+$/.test(name) ? `[${name}]` : `.${name}`
}

class StrictMode implements WriteListener {
  readonly tap = Tap.open(this, reactive, shallowReactive)
  private homes = new WeakMap<object, Home>()
  private readonly arrived: [value: unknown, holder: Fields, key: unknown][] = []

  constructor(
    private readonly core: Core,
    private readonly alarm: (message: string) => void,
  ) {}

  write(target: object, kind: WriteKind, key: unknown, value: unknown): (() => void) | undefined {
    const raw = target as Fields
    if (isObject(value)) this.arrived.push([value, raw, raw instanceof Set ? ABSENT : key])
    if (this.core.committing) return
    const now = (): unknown => (kind === 'clear' ? raw.size : valueAt(raw, key))
    const before = now()
    return () => {
      this.settle()
      const path = same(before, now()) ? undefined : this.pathOf(raw)
      if (path) this.alarm(`${MESSAGE} Written: ${path}${kind === 'clear' ? '' : step(raw, key)}`)
    }
  }

  /** Takes in what was put in the state. Not sooner, as a mutation may go on filling it. */
  settle(): void {
    const { arrived } = this
    const root = this.core.rawHolder.data
    if (!this.homes.has(root)) this.place(root, undefined, undefined)
    for (let index = 0; index < arrived.length; index++) this.place(...arrived[index]!)
    arrived.length = 0
  }

  private place(value: unknown, holder: Fields | undefined, key: unknown): void {
    const raw = rawOf(value)
    const kind = isObject(raw) && kindOf(raw)
    if (!kind || isMarkedRaw(raw)) return
    const home = this.homes.get(raw)
    if (home) {
      if (home.holder !== holder) home.moved = true
      // The first way in is the shorter, and a later one may be part of a cycle.
      if (home.holder === holder || !home.holder || !this.holds(home, raw))
        Object.assign(home, { holder, key })
      return
    }
    this.homes.set(raw, { holder, key, moved: false })
    this.tap?.watch(raw, kind === 'ref')
    eachHeld(
      contentOf(raw, kind),
      (inner, at) => isObject(inner) && this.arrived.push([inner, raw, at]),
    )
  }

  private holds({ holder, key }: Home, raw: Fields): boolean {
    return same(valueAt(holder!, holder instanceof Set ? raw : key), key === ABSENT ? true : raw)
  }

  /** Undefined for an object that has left the state. */
  private pathOf(raw: Fields, retry = true): string | undefined {
    const root = toRaw(this.core.rawHolder.data)
    const passed = new Set<object>()
    let path = ''
    let doubt = false
    for (let at = raw; !passed.has(at);) {
      if (at === root) return `state${path}`
      passed.add(at)
      const home = this.homes.get(at)
      doubt ||= !!home?.moved
      if (!home?.holder || !(this.holds(home, at) || this.findAgain(home, at))) break
      path = step(home.holder, home.key) + path
      at = home.holder
    }
    if (!doubt || !retry) return undefined
    this.homes = new WeakMap()
    this.settle()
    return this.pathOf(raw, false)
  }

  /** The same holder may have it under another key. */
  private findAgain(home: Home, raw: Fields): boolean {
    let found = false
    eachHeld(contentOf(home.holder!, kindOf(home.holder!) ?? 'object'), (value, key) => {
      if (!same(value, raw)) return
      found = true
      home.key = key
    })
    return found
  }
}

export function enforceStrict(core: Core): void {
  // Thrown by a watcher, as in Vuex: Vue then lets an array method finish first.
  const fault = shallowRef<Error>()
  const raise = (error: Error | undefined): never => {
    throw error
  }
  effectScope(true).run(() => {
    watch(fault, raise, { flush: 'sync' })
    const mode = new StrictMode(core, (message) => (fault.value = new Error(message)))
    if (mode.tap) {
      ;(core.afterWrites = () => mode.settle())()
      return
    }
    const check = (): unknown => core.committing || raise(new Error(MESSAGE))
    watch(() => core.holder.data, check, { deep: true, flush: 'sync' })
  })
}
