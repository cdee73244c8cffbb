/* eslint-disable @typescript-eslint/no-explicit-any -- code written for Vuex relies on these */
/** The map helpers, with types as plain strings. */
import type { ComponentPublicInstance } from 'vue'
import type { Commit, Dispatch } from './calls'

/** A namespace as declared, or a module's path. */
export type Namespace = string | readonly string[]

export type Computed = () => any
export type MutationMethod = (...args: any[]) => void
export type ActionMethod = (...args: any[]) => Promise<any>
export type CustomVue = ComponentPublicInstance & Record<string, any>

/** The computed that `mapState` makes of a function. */
export type InlineComputed<F> = F extends (...args: any[]) => infer Value ? () => Value : never

/** The method that `mapMutations` or `mapActions` makes of a function. */
export type InlineMethod<F> = F extends (call: any, ...args: infer Args) => infer Result
  ? (...args: Args) => Result
  : never

type Readers<S> = Record<string, (this: CustomVue, state: S, getters: any) => any>
type Callers<Call> = Record<string, (this: CustomVue, call: Call, ...args: any[]) => any>
type NoReaders = Record<never, never>

/** `Lead` is the arguments before the map: none, or a namespace. */
interface ByName<Lead extends unknown[], Mapped> {
  <Name extends string>(...args: [...Lead, names: readonly Name[]]): { [K in Name]: Mapped }
  <Names extends Record<string, string>>(
    ...args: [...Lead, names: Names]
  ): { [K in keyof Names]: Mapped }
}

interface ByReader<Lead extends unknown[]> {
  <S, Map extends Readers<S> = NoReaders>(
    ...args: [...Lead, readers: Map]
  ): { [K in keyof Map]: InlineComputed<Map[K]> }
}

interface ByCaller<Lead extends unknown[], Call> {
  <Map extends Callers<Call>>(
    ...args: [...Lead, callers: Map]
  ): { [K in keyof Map]: InlineMethod<Map[K]> }
}

type WithNamespace = [namespace: Namespace]

export type Mapper<Mapped> = ByName<[], Mapped>
export type MapperWithNamespace<Mapped> = ByName<WithNamespace, Mapped>
export type MapperForState = ByReader<[]>
export type MapperForStateWithNamespace = ByReader<WithNamespace>
export type MapperForMutation = ByCaller<[], Commit>
export type MapperForMutationWithNamespace = ByCaller<WithNamespace, Commit>
export type MapperForAction = ByCaller<[], Dispatch>
export type MapperForActionWithNamespace = ByCaller<WithNamespace, Dispatch>

/** What `createNamespacedHelpers` returns. */
export interface NamespacedMappers {
  mapState: Mapper<Computed> & MapperForState
  mapGetters: Mapper<Computed>
  mapMutations: Mapper<MutationMethod> & MapperForMutation
  mapActions: Mapper<ActionMethod> & MapperForAction
}

export type MapState = Mapper<Computed> &
  MapperWithNamespace<Computed> &
  MapperForState &
  MapperForStateWithNamespace
export type MapGetters = Mapper<Computed> & MapperWithNamespace<Computed>
export type MapMutations = Mapper<MutationMethod> &
  MapperWithNamespace<MutationMethod> &
  MapperForMutation &
  MapperForMutationWithNamespace
export type MapActions = Mapper<ActionMethod> &
  MapperWithNamespace<ActionMethod> &
  MapperForAction &
  MapperForActionWithNamespace
