// @ts-expect-error -- Vuex's `exports` hide its types
import RealVuex from 'vuex'
import Treeline from '../runtime/index'

export type Library = typeof Treeline
export const Vuex: Library = RealVuex
export { Treeline }
