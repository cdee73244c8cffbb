import { fileURLToPath } from 'node:url'
import { build, type Plugin, type Rolldown } from 'vite'

/** Adds attach.js to the extension: the recorder as one script, for the panel to inject. */
export function attachScript(): Plugin {
  return {
    name: 'treeline:attach-script',
    apply: 'build',
    async generateBundle() {
      const entry = fileURLToPath(new URL('../runtime/attach/index.ts', import.meta.url))
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'warn',
        build: { write: false, lib: { entry, formats: ['iife'], name: 'treeline' } },
      })) as [Rolldown.RolldownOutput]
      this.emitFile({ type: 'asset', fileName: 'attach.js', source: output[0].code })
    },
  }
}
