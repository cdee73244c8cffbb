export { checkApp, rows, settle } from './check-app'
export { plain } from './plain'
export { PINIA_KINDS, VUEX_KINDS, setting, testStores } from './variants'
