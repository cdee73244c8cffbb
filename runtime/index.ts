import { developmentTools } from './development'
import {
  createNamespacedHelpers,
  mapActions,
  mapGetters,
  mapMutations,
  mapState,
} from './helpers/map'
import { createStore, useStore } from './store/create'
import { createLogger } from './store/logger'
import { setDevelopmentTools, Store, storeKey } from './store/store'
import { defineModule } from './types/define-module'

// The store knows no recorder. This joins the two, and so package.json lists it under `sideEffects`.
if (process.env.NODE_ENV !== 'production') setDevelopmentTools(developmentTools)

export type * from './types'
export {
  Store,
  createLogger,
  createNamespacedHelpers,
  createStore,
  defineModule,
  mapActions,
  mapGetters,
  mapMutations,
  mapState,
  storeKey,
  useStore,
}

export default {
  version: '4.3.0',
  Store,
  storeKey,
  createStore,
  useStore,
  mapState,
  mapMutations,
  mapGetters,
  mapActions,
  createNamespacedHelpers,
  createLogger,
}
