/** Builds the Vite plugin, the Nuxt module and the command line, with their libraries inside. */
import { chmodSync, copyFileSync } from 'node:fs'
import { build } from 'vite'
import { OUT, toolEntries } from './entries'

export async function buildTools(): Promise<void> {
  const outDir = `${OUT}/tools`
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir,
      target: 'node20',
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: { ...toolEntries, cli: 'tools/cli/main.ts' },
        // In one folder, as package-files.ts finds the rest from where it lies.
        output: { entryFileNames: '[name].js', chunkFileNames: 'shared-[name].js' },
      },
    },
  })
  chmodSync(`${outDir}/cli.js`, 0o755)
  copyFileSync('tools/nuxt/plugin.js', `${outDir}/nuxt-plugin.js`)
  await build({ configFile: 'panel/shells/served/vite.config.ts', logLevel: 'warn' })
}
