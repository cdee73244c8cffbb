export { checkApp, plain, rows, settle } from './check-app'
export { PINIA_KINDS, VUEX_KINDS, setting, testStores } from './variants'
