import type { Store } from '../../store/store'
import type { Dispatchers } from './calls'
import type {
  Asset,
  AssetsOfStore,
  Defined,
  Global,
  ModuleShape,
  ShapeOf,
  Table,
  TypedContext,
} from './shape'

/** The store that `createStore` makes of a module from `defineModule`. */
export type InferredStore<Root> = Omit<
  Store<ShapeOf<Root>['state']>,
  'getters' | 'commit' | 'dispatch'
> &
  Readonly<TypedContext<ShapeOf<Root>['state'], Global<ShapeOf<Root>['assets']>>> &
  Defined<ModuleShape<ShapeOf<Root>['state'], Global<ShapeOf<Root>['assets']>>>

type Within<Assets, Prefix extends string> =
  Assets extends Asset<infer K, `${Prefix}${infer Type}`, infer Value>
    ? Asset<K, Type, Value>
    : never

export type NamespaceOf<Of> = keyof Table<AssetsOfStore<Of>, 'scopes'> extends infer Prefix
  ? Prefix extends `${infer Name}/`
    ? Name
    : Prefix
  : never

interface MapperOf<Mapped> {
  <Name extends keyof Mapped>(names: readonly Name[]): Pick<Mapped, Name>
  <Names extends Record<string, keyof Mapped>>(
    names: Names,
  ): { [Key in keyof Names]: Mapped[Names[Key]] }
}

type Computeds<Values> = { [Name in keyof Values]: () => Values[Name] }

interface MappersOf<State, Assets> {
  mapState: MapperOf<Computeds<State>> &
    (<Readers extends Record<string, (state: State, getters: Table<Assets, 'getters'>) => unknown>>(
      readers: Readers,
    ) => { [Key in keyof Readers]: () => ReturnType<Readers[Key]> })
  mapGetters: MapperOf<Computeds<Table<Assets, 'getters'>>>
  mapMutations: MapperOf<Table<Assets, 'mutations'>>
  mapActions: MapperOf<Dispatchers<Table<Assets, 'actions'>>>
}

type ScopeOf<Of, Name extends string> = Extract<
  AssetsOfStore<Of>,
  Asset<'scopes', `${Name}/` | Name>
>

export type InferredMappers<Of, Name extends string> = MappersOf<
  ScopeOf<Of, Name>['value'],
  Within<AssetsOfStore<Of>, ScopeOf<Of, Name>['type']>
>
