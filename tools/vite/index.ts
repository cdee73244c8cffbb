import type { Plugin } from 'vite'
import type { TreelineOptions } from './options'
import { createPlugin } from './plugin'

export type { TreelineOptions }

/**
 * Records all of an app's state in development, and serves the panel at `/__treeline/`.
 * @example export default defineConfig({ plugins: [vue(), treeline()] })
 */
export default function treeline(options: TreelineOptions = {}): Plugin {
  return createPlugin(options)
}
