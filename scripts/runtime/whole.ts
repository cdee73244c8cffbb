/** The main entry for `require` and for a plain script, where Vuex has its `version` at the top. */
import Vuex from '../../runtime/index'

export * from '../../runtime/index'
export const { version } = Vuex
export default Vuex
