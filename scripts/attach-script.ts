import { fileURLToPath } from 'node:url'
import { build, type Plugin, type Rolldown } from 'vite'

const SCRIPTS = { 'attach.js': 'index.ts', 'unrecorded.js': 'unrecorded.ts' }

/** Adds to the extension the scripts that the panel runs in the page. It may not import the runtime. */
export function attachScript(): Plugin {
  return {
    name: 'treeline:attach-script',
    apply: 'build',
    async generateBundle() {
      for (const [fileName, source] of Object.entries(SCRIPTS)) {
        const entry = fileURLToPath(new URL(`../runtime/attach/${source}`, import.meta.url))
        const [{ output }] = (await build({
          configFile: false,
          logLevel: 'warn',
          build: { write: false, lib: { entry, formats: ['iife'], name: 'treeline' } },
        })) as [Rolldown.RolldownOutput]
        this.emitFile({ type: 'asset', fileName, source: output[0].code })
      }
    },
  }
}
