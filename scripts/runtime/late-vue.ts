/** Node's build loads Vue on first use, so that opening a recording needs none. */
import type { Vue } from '../../runtime/vue-api'

// eslint-disable-next-line @typescript-eslint/no-require-imports -- this build is CommonJS
export const vue = (): Vue => require('vue')
