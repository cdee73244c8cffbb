import { fileURLToPath } from 'node:url'
import type { Alias } from 'vite'

const source = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** Lets the example and the tests import the package by name and get its source. */
export const sourceAliases: Alias[] = [
  { find: /^vuex-treeline$/, replacement: source('runtime/index.ts') },
  { find: /^vuex-treeline\/helpers$/, replacement: source('runtime/helpers/index.ts') },
  { find: /^vuex-treeline\/devtools$/, replacement: source('runtime/devtools.ts') },
]
