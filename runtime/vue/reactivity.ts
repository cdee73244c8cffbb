/** The page's own Vue, reached through one of its proxies rather than imported. */
import { attempt, type Result } from '../../model/attempt'
import { assign, dataAt, isObject, type Fields } from '../objects'
import { rawOf } from './marks'

/** Stands in a place for a moment, so that Vue sees a change when the real value is put back. */
const PLACEHOLDER = Symbol('placeholder')

export class Reactivity {
  private readonly box: Fields = { held: undefined }
  private readonly boxProxy: Fields
  private readonly batcher: unknown[] = []

  /** `proxy` is any reactive object that is not frozen. It is left as it was. */
  constructor(proxy: object) {
    const raw = rawOf(proxy) as Fields
    raw.__treelineProbe = this.box
    this.boxProxy = (proxy as Fields).__treelineProbe as Fields
    delete raw.__treelineProbe
  }

  reactive<Target extends object>(target: Target): Target {
    this.box.held = target
    const proxy = this.boxProxy.held
    this.box.held = undefined
    return proxy as Target
  }

  /**
   * Holds watchers back until the work ends. Vue exports no way to, but from 3.4 it does so
   * around an array's `push`, which it looks up on the array.
   */
  batch(work: () => void): void {
    let result!: Result
    this.batcher.push = () => {
      // Vue would never end its batch if this threw.
      result = attempt(work)
      return 0
    }
    this.reactive(this.batcher).push()
    if ('error' in result) throw result.error
  }

  // Each of these tells Vue of a change that the raw object already has, and leaves it as it is.

  announceProp(raw: Fields, key: PropertyKey): void {
    const proxy = this.reactive(raw)
    const held = Object.hasOwn(raw, key) ? dataAt(raw, key) : undefined
    if (proxy !== raw && held !== undefined && !isObject(held) && assign(raw, key, PLACEHOLDER))
      return void (proxy[key] = held)
    const field = Object.getOwnPropertyDescriptor(raw, key)
    if (proxy === raw || (field && !field.writable)) return
    if (Array.isArray(raw) && !field && Number(key) >= raw.length) return
    if (
      !Reflect.defineProperty(raw, key, {
        ...(field ?? { configurable: true }),
        value: PLACEHOLDER,
      })
    )
      return
    if (!field) return void delete proxy[key]
    proxy[key] = field.value
    // Vue stores a proxy as its raw object.
    if (raw[key] === rawOf(field.value)) Object.defineProperty(raw, key, field)
  }

  announceKeys(raw: Fields): void {
    if (raw instanceof Map || raw instanceof Set) this.announceEntry(raw, PLACEHOLDER)
    else this.announceProp(raw, '__treelineProbe')
  }

  announceLength(raw: unknown[]): void {
    const proxy = this.reactive(raw)
    const { length } = raw
    if (proxy !== raw && length < 2 ** 32 - 1 && Reflect.set(raw, 'length', length + 1))
      proxy.length = length
  }

  announceEntry(raw: Map<unknown, unknown> | Set<unknown>, key: unknown): void {
    const proxy = this.reactive(raw)
    if (proxy === raw) return
    if (!raw.has(key)) {
      if (raw instanceof Map) raw.set(key, PLACEHOLDER)
      else raw.add(key)
      proxy.delete(key)
    } else if (raw instanceof Map) {
      const value = raw.get(key)
      raw.set(key, PLACEHOLDER)
      ;(proxy as typeof raw).set(key, value)
      if (raw.get(key) === rawOf(value)) raw.set(key, value)
    } else {
      // Deleting and adding would move the member, so Vue is shown a delete that does nothing.
      Object.defineProperty(raw, 'delete', { value: () => true, configurable: true })
      try {
        proxy.delete(key)
      } finally {
        delete (raw as Partial<Set<unknown>>).delete
      }
    }
  }
}
