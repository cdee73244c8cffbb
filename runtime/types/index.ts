/** The types that the main entry exports. */
export type * from './calls'
export type * from './logger'
export type {
  ActionMethod,
  Computed,
  CustomVue,
  InlineComputed,
  InlineMethod,
  Mapper,
  MapperForAction,
  MapperForActionWithNamespace,
  MapperForMutation,
  MapperForMutationWithNamespace,
  MapperForState,
  MapperForStateWithNamespace,
  MapperWithNamespace,
  MutationMethod,
  NamespacedMappers,
} from './mappers'
export type {
  Action,
  ActionContext,
  ActionHandler,
  ActionObject,
  ActionTree,
  Getter,
  GetterTree,
  LocalContext,
  Module,
  ModuleDefinition,
  ModuleOptions,
  ModuleTree,
  Mutation,
  MutationObject,
  MutationTree,
  NamespaceFunction,
  Plugin,
  StoreDefinition,
  StoreOptions,
} from './modules'
export type { DefineModule } from './inferred/module'
