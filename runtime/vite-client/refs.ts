/** The values that edited code declares, and the calls of the functions that write them. */
import type { Site } from '../../model/messages/site'
import { dataAt, ownFields } from '../objects'
import { startCarrying, type Carried } from '../recorder/context/carried'
import type { OnEnd } from '../recorder/source'
import type { PlainModule } from '../sources/refs/modules'
import { Owner } from '../sources/refs/owner'
import { Owners } from '../sources/refs/owners'
import { stateIn } from '../sources/refs/values'
import { plainModules } from '../track'
import { vue } from '../vue-api'
import type { Instance } from '../vue/components'
import { rawOf } from '../vue/marks'
import { isInScope } from '../vue/scopes'
import { Call } from './calls'
import { safely } from './stores'

/** The text of a `Site` until its code has declared some state, and from then on the owner of that. */
export type Handle = string | Owner

export class Declarations {
  private started: Owners | undefined
  private readonly sites = new Map<string, Site>()
  /** By the `this` of a component or of a class's instance. */
  private readonly bySelf = new WeakMap<object, Owner>()
  private readonly unread = new WeakMap<Owner, Instance>()

  /** `stores` tell code that runs in a setup store, whose refs are Pinia's state. */
  constructor(private readonly stores: () => object[]) {}

  declare(handle: Handle, name: string, value: object): Handle {
    // State is made in a setup or as a file loads. Other code must not pay for a search of its data.
    const isFile = typeof handle === 'string' ? !this.siteOf(handle).name : handle.isFile
    const found = stateIn(value, isFile || !!vue().getCurrentScope(), [name])
    const owner = found.length ? this.ownerFor(handle) : undefined
    if (owner) this.owners.declare(owner, found)
    return owner ?? handle
  }

  declared(owner: Owner): void {
    this.owners.declared(owner)
  }

  field(self: object, site: string, name: string, value: object): void {
    const owner = this.declare(this.bySelf.get(self) ?? site, name, value)
    if (typeof owner !== 'string') this.bySelf.set(self, owner)
  }

  /** Vue merges what `data` and `setup` return, so it is read from the instance. */
  component(text: string): void {
    const instance = vue().getCurrentInstance() as Instance | null
    if (!instance || instance.subTree) return
    const owner = this.ownerFor(text)
    if (!owner) return
    this.unread.set(owner, instance)
    vue().onBeforeMount(() => safely(() => this.readInstance(owner)))
  }

  /** `handle` may be a method's `this`. */
  action(handle: unknown, name: string, payload: unknown, isAsync: boolean): Call | undefined {
    const owner = handle instanceof Owner ? handle : this.bySelf.get(rawOf(handle as object))
    if (!owner) return undefined
    // The `created` hook may call a method.
    this.readInstance(owner)
    if (!this.owners.beginsAction(owner, name)) return undefined
    return beginAction(owner.module!, name, payload, isAsync)
  }

  private get owners(): Owners {
    return (this.started ??= new Owners(plainModules()))
  }

  private siteOf(text: string): Site {
    if (!this.sites.has(text)) this.sites.set(text, JSON.parse(text) as Site)
    return this.sites.get(text)!
  }

  private ownerFor(handle: Handle): Owner | undefined {
    if (typeof handle !== 'string') return handle
    const site = this.siteOf(handle)
    const self = site.isComponent && vue().getCurrentInstance()?.proxy
    const known = self && this.bySelf.get(self)
    if (known && !known.sites.includes(site)) known.sites.push(site)
    if (known) return known
    const scope = !site.isComponent && vue().getCurrentScope()
    if (scope && this.stores().some((store) => '_e' in store && isInScope(scope, store._e)))
      return undefined
    const owner = this.owners.create(site)
    if (self) this.bySelf.set(self, owner)
    return owner
  }

  private readInstance(owner: Owner): void {
    const instance = this.unread.get(owner)
    const hasRun = instance && (rawOf(instance.data) !== instance.data || instance.update)
    if (!hasRun) return
    this.unread.delete(owner)
    const { data, setupState } = instance
    // Reading a key of `setupState` would unwrap its ref.
    const returned = ownFields(setupState).flatMap(([name, value]) => stateIn(value, true, [name]))
    const keys = Object.keys(rawOf(data)).flatMap((key) => {
      const held = dataAt(rawOf(data), key)
      return stateIn(vue().isRef(held) ? held : vue().toRef(data, key), false, [key])
    })
    this.owners.declare(owner, [...returned, ...keys])
    this.owners.declared(owner)
  }
}

function beginAction(module: PlainModule, name: string, payload: unknown, isAsync: boolean): Call {
  let carried: Carried
  let onEnd: OnEnd | undefined
  // The function's body is not ours to call, so this promise stands for it.
  const body = (end?: OnEnd): Promise<unknown> => {
    carried = startCarrying().current
    return new Promise<void>((resolve) => {
      onEnd = (status, value) => {
        end?.(status, value)
        resolve()
      }
    })
  }
  const followed = module.action(name, payload, body) as Promise<unknown>
  // The recorder follows an action's promise once its caller listens.
  followed.catch(() => {})
  const call = new Call(carried, onEnd, isAsync)
  call.resume()
  return call
}
