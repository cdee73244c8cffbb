// Apps import Vuex's types from `vuex/types`, or point their tsconfig's `paths` here.
export * from '../dist/runtime/types/index.js'
export { default } from '../dist/runtime/types/index.js'
