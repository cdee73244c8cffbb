/** Files of this package that the tools hand to a browser. */
import { fileURLToPath } from 'node:url'

const here = import.meta.url
/** The project's own tests and examples run the tools from their source. */
export const isSource = here.endsWith('.ts')
const at = (source: string, built: string): string =>
  fileURLToPath(new URL(isSource ? source : built, here)).replaceAll('\\', '/')

export const packageFiles = {
  /** Holds the runtime, which the transform must leave alone. */
  runtime: at('../runtime/', '../'),
  model: at('../model/', '../'),
  panel: at('../dist/runtime/tools/panel/index.html', 'panel/index.html'),
  client: at('../runtime/vite-client/index.ts', '../bundler/dev-server.js'),
  nuxtPlugin: at('./nuxt/plugin.js', 'nuxt-plugin.js'),
}
