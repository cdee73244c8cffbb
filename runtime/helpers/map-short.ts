/** The map helpers, with an array's items keyed by their last segment. */
import type {
  ActionMethod,
  Computed,
  MapActions,
  MapGetters,
  MapMutations,
  MapState,
  MutationMethod,
  Namespace,
} from '../types/mappers'
import * as plain from './map'
import { refuse } from './names'

type Last<Name extends string, Mark extends string> = Name extends `${string}${Mark}${infer Rest}`
  ? Last<Rest, Mark>
  : Name
type Keyed<Name extends string, Mapped> = { [Key in Name as Last<Last<Key, '/'>, '.'>]: Mapped }

interface ByShortName<Mapped> {
  <Name extends string>(names: readonly Name[]): Keyed<Name, Mapped>
  <Name extends string>(namespace: Namespace, names: readonly Name[]): Keyed<Name, Mapped>
}

function shorten(
  helper: string,
  map: unknown,
  args: unknown[],
  toSource = (name: string): unknown => name,
): object {
  const names = args[args.length - 1]
  const call = map as (...args: unknown[]) => object
  if (!Array.isArray(names)) return call(...args)
  const byKey = new Map<string, string>()
  for (const name of names as string[]) {
    const key = name.split(/[/.]/).pop()!
    if (byKey.has(key))
      refuse(
        helper,
        `"${byKey.get(key)}" and "${name}" would both be "${key}". Pass an object to name them.`,
      )
    byKey.set(key, name)
  }
  return call(
    ...args.slice(0, -1),
    Object.fromEntries(Array.from(byKey, ([key, name]) => [key, toSource(name)])),
  )
}

/** A slash leads into a module, as a dot does. */
const stateReader = (name: string) => (state: unknown) => {
  const value = plain.follow(state, name)
  return value === undefined ? plain.follow(state, name.replace(/\//g, '.')) : value
}

/** @example mapState(['home.screen']) // this.screen */
export const mapState = ((...args: unknown[]) =>
  shorten('mapState', plain.mapState, args, stateReader)) as ByShortName<Computed> & MapState

/** @example mapGetters(['cart/total']) // this.total */
export const mapGetters = ((...args: unknown[]) =>
  shorten('mapGetters', plain.mapGetters, args)) as ByShortName<Computed> & MapGetters

/** @example mapMutations(['cart/clear']) // this.clear() */
export const mapMutations = ((...args: unknown[]) =>
  shorten('mapMutations', plain.mapMutations, args)) as ByShortName<MutationMethod> & MapMutations

/** @example mapActions(['cart/checkout']) // this.checkout() */
export const mapActions = ((...args: unknown[]) =>
  shorten('mapActions', plain.mapActions, args)) as ByShortName<ActionMethod> & MapActions
