/* eslint-disable @typescript-eslint/no-explicit-any -- a module cannot know the root's types */
import type { Store } from '../../store/store'
import type { Module, NamespaceFunction, RootOptions, ScopeOptions } from '../modules'
import type {
  Asset,
  AssetsIn,
  ChildAssets,
  ChildNeeds,
  ChildStates,
  Defined,
  ModuleShape,
  PrefixOf,
  shape,
  ShapeOf,
  TypedContext,
  Unmet,
} from './shape'
import type { NotInferred } from '../not-inferred'

type None = Record<never, never>
type Field<Object, Key extends string> = Object extends { [_ in Key]: infer Value } ? Value : None

/** What a reusable module needs: its parent's state, and names in the enclosing scope. */
export interface ParentNeeds {
  state?: object
  getters?: object
  mutations?: object
  actions?: object
}

/** A member is a signature, or the type of the payload alone. */
type Signatures<Members> = {
  [Name in keyof Members]: Members[Name] extends (...args: never[]) => unknown
    ? Members[Name]
    : [Members[Name]] extends [void]
      ? () => unknown
      : (payload: Members[Name]) => unknown
}

type Settled<Members> = {
  [Name in keyof Members]: Members[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Awaited<Result>
    : never
}

type Declared<Getters, Mutations, Actions, Prefix extends string = ''> =
  | AssetsIn<'getters', Getters, Prefix>
  | AssetsIn<'mutations', Signatures<Mutations>, Prefix>
  | AssetsIn<'actions', Settled<Signatures<Actions>>, Prefix>

type NeededBy<Needs, Prefix extends string = '../'> = Declared<
  Field<Needs, 'getters'>,
  Field<Needs, 'mutations'>,
  Field<Needs, 'actions'>,
  Prefix
>
type Reachable<Needs> = NeededBy<Needs> | NeededBy<Needs, '$parent/'>
type WithParent<State, Needs> = Needs extends { state: infer Parent }
  ? State & { readonly $parent: Parent }
  : State

type Context<State, Assets> = TypedContext<State, Assets> & { rootState: any; rootGetters: any }
type Rooted<Handler> = Handler | { root?: boolean; handler: Handler }

type CallAsset<K extends 'mutations' | 'actions', Name extends string, Handler> = Handler extends {
  handler: infer Inner
}
  ? CallAsset<K, Handler extends { root: true } ? `/${Name}` : Name, Inner>
  : Handler extends (first: never, ...payload: infer Payload) => infer Result
    ? Asset<K, Name, (...payload: Payload) => K extends 'actions' ? Awaited<Result> : void>
    : never

type CallAssets<K extends 'mutations' | 'actions', Handlers> = {
  [Name in keyof Handlers & string]: CallAsset<K, Name, Handlers[Name]>
}[keyof Handlers & string]

type GetterAssets<Getters> = {
  [Name in keyof Getters & string]: Asset<
    'getters',
    Name,
    Getters[Name] extends (...args: never[]) => infer Value ? Value : never
  >
}[keyof Getters & string]

type ByName<K extends Asset['kind'], Names extends string, Value> = Names extends unknown
  ? Asset<K, Names, Value>
  : never
type LooseCall = (payload?: any) => any

/** A group that comes later in the literal is not inferred yet, but its names are. */
type Known<Inferred, Names> = [Inferred] extends [never] ? Names : Inferred

type OwnAssets<Definition> =
  | GetterAssets<Field<Definition, 'getters'>>
  | CallAssets<'mutations', Field<Definition, 'mutations'>>
  | CallAssets<'actions', Field<Definition, 'actions'>>

type Misplaced<Modules, State> = {
  [Key in keyof Modules]: State extends ShapeOf<Modules[Key]>['parentState'] ? never : Key
}[keyof Modules]

/** Needs that no scope further out could meet. */
type Final<Needed, Scope> =
  PrefixOf<Scope, 'key'> extends '' ? never : Exclude<Needed, { type: `../${string}` }>

export type Lacking<Missing, Message extends string> = [Missing] extends [never]
  ? unknown
  : { [_ in Message]: Missing }

type Naming<Namespaced, Namespace> = ([Namespaced] extends [never]
  ? unknown
  : { namespaced: Namespaced }) &
  ([Namespace] extends [never] ? unknown : { namespace: Namespace })

export interface ModuleDefiner<Needs> {
  <
    Definition,
    State = None,
    Modules = None,
    Getters = None,
    Mutations = None,
    GetterName extends string = never,
    MutationName extends string = never,
    ActionName extends string = never,
    Namespaced extends boolean = never,
    Namespace extends string | NamespaceFunction = never,
  >(
    module: Definition &
      RootOptions<any> & {
        namespaced?: Namespaced
        namespace?: Namespace
        subStore?: string
        state?: State | (() => State)
        modules?: Modules
        getters?: Getters & {
          [_ in GetterName]: (
            state: NotInferred<WithParent<State & ChildStates<Modules>, Needs>>,
            getters: NotInferred<
              TypedContext<
                unknown,
                ByName<'getters', GetterName, any> | ChildAssets<Modules> | Reachable<Needs>
              >['getters']
            >,
            rootState: any,
            rootGetters: any,
          ) => unknown
        }
        mutations?: Mutations & {
          [_ in MutationName]: Rooted<
            (
              state: NotInferred<WithParent<State & ChildStates<Modules>, Needs>>,
              payload: any,
            ) => unknown
          >
        }
        actions?: {
          [_ in ActionName]: Rooted<
            (
              this: Store<any>,
              context: NotInferred<
                Context<
                  WithParent<State & ChildStates<Modules>, Needs>,
                  | Known<GetterAssets<Getters>, ByName<'getters', GetterName, any>>
                  | Known<
                      CallAssets<'mutations', Mutations>,
                      ByName<'mutations', MutationName, LooseCall>
                    >
                  | ByName<'actions', ActionName, LooseCall>
                  | ChildAssets<Modules>
                  | Reachable<Needs>
                >
              >,
              payload: any,
            ) => unknown
          >
        }
      } & NotInferred<
        Lacking<
          Misplaced<Modules, State & ChildStates<Modules>>,
          'this state lacks what these modules need of $parent'
        > &
          // The compiler tries the call once before it has inferred the handlers.
          (unknown extends Definition
            ? unknown
            : Lacking<
                Final<
                  Unmet<ChildNeeds<Modules>, OwnAssets<Definition> | ChildAssets<Modules>>,
                  Naming<Namespaced, Namespace>
                >,
                'this scope lacks what its modules need'
              >)
      >,
  ): Omit<Module<State, any>, 'namespaced' | 'namespace'> &
    Naming<Namespaced, Namespace> &
    Defined<
      ModuleShape<
        State & ChildStates<Modules>,
        OwnAssets<Definition> | ChildAssets<Modules>,
        NeededBy<Needs> | Unmet<ChildNeeds<Modules>, OwnAssets<Definition> | ChildAssets<Modules>>,
        Field<Needs, 'state'>
      >
    >
}

type Group<Name extends string, Members> = keyof Members extends never
  ? { [_ in Name]?: Members }
  : { [_ in Name]: Members }
type Implemented<First, Members, Returns> = {
  [Name in keyof Members]: Members[Name] extends (...args: infer Payload) => infer Result
    ? (
        first: First,
        ...payload: Payload
      ) => Returns extends true ? Awaited<Result> | Promise<Awaited<Result>> : unknown
    : never
}

/**
 * A module whose interfaces are written first. Each getter is the type of its value, and each
 * mutation and action a signature or the type of its payload.
 * @example const counter: DefineModule<{ n: number }, { twice: number }, { add: number }, {}> = { … }
 */
export type DefineModule<
  State,
  Getters = None,
  Mutations = None,
  Actions = None,
  Needs extends ParentNeeds = None,
> = ScopeOptions & {
  state: State | (() => State)
  readonly [shape]?: ModuleShape<
    State,
    Declared<Getters, Mutations, Actions>,
    NeededBy<Needs>,
    Field<Needs, 'state'>
  >
} & Group<
    'getters',
    {
      [Name in keyof Getters]: (
        state: WithParent<State, Needs>,
        getters: TypedContext<unknown, AssetsIn<'getters', Getters> | Reachable<Needs>>['getters'],
        rootState: any,
        rootGetters: any,
      ) => Getters[Name]
    }
  > &
  Group<'mutations', Implemented<WithParent<State, Needs>, Signatures<Mutations>, false>> &
  Group<
    'actions',
    Implemented<
      Context<WithParent<State, Needs>, Declared<Getters, Mutations, Actions> | Reachable<Needs>>,
      Signatures<Actions>,
      true
    >
  >
