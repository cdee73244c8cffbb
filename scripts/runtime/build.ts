/** Builds what the npm package holds. */
import { rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build, type InlineConfig, type Rolldown } from 'vite'
import { DEV_SERVER, entries, external, OUT } from './entries'
import { buildTools } from './tools'
import { buildTypes } from './types'

const WHOLE = 'scripts/runtime/whole.ts'

async function bundle(
  folder: string,
  options: NonNullable<InlineConfig['build']>,
  more?: InlineConfig,
): Promise<Rolldown.OutputChunk[]> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      outDir: `${OUT}/${folder}`,
      emptyOutDir: false,
      minify: false,
      target: 'es2022',
      ...options,
    },
    ...more,
    // A library's browser build may need TextDecoder as it loads, and Jest's jsdom has none.
    resolve: { mainFields: ['module', 'main'], conditions: ['module'], ...more?.resolve },
  })) as [Rolldown.RolldownOutput]
  return output.filter((file) => file.type === 'chunk')
}

/** A file for each module, so that a bundler drops the recorder whole from a production build. */
async function forBundlers(): Promise<void> {
  // npm leaves any folder named node_modules out of a package.
  const entryFileNames = ({ name }: { name: string }): string =>
    `${name.replace('node_modules', 'vendor')}.js`
  await bundle('bundler', {
    lib: { entry: { ...entries, ...DEV_SERVER }, formats: ['es'] },
    rolldownOptions: { external, output: { preserveModules: true, entryFileNames } },
  })
}

/** The ES modules only pass on the CommonJS ones, so that `import` and `require` share one `Store`. */
async function forNode(): Promise<void> {
  const chunks = await bundle(
    'node',
    {
      lib: { entry: { ...entries, index: WHOLE }, formats: ['cjs'] },
      rolldownOptions: {
        external: external.filter((name) => name !== '@vue/devtools-api'),
        output: {
          exports: 'named',
          esModule: true,
          entryFileNames: '[name].cjs',
          chunkFileNames: 'shared-[name].cjs',
        },
      },
    },
    {
      resolve: {
        alias: [
          { find: '@vue/devtools-api', replacement: resolve('scripts/runtime/no-vue-devtools.ts') },
          { find: /^.*\/vue-api$/, replacement: resolve('scripts/runtime/late-vue.ts') },
        ],
      },
    },
  )
  for (const { name, exports } of chunks.filter(({ isEntry }) => isEntry)) {
    const named = exports.filter((each) => each !== 'default')
    const lines = [`import all from './${name}.cjs'`, `export const { ${named.join(', ')} } = all`]
    if (exports.includes('default')) lines.push('export default all.default')
    writeFileSync(`${OUT}/node/${name}.js`, `${lines.join('\n')}\n`)
  }
}

async function forBrowsers(mode: 'development' | 'production'): Promise<void> {
  const suffix = mode === 'production' ? '.prod' : ''
  for (const [format, name, entry] of [
    ['iife', 'global', WHOLE],
    ['es', 'esm-browser', entries.index],
  ] as const) {
    await bundle(
      'browser',
      {
        minify: mode === 'production',
        lib: { entry, formats: [format], name: 'Vuex', fileName: () => `vuex.${name}${suffix}.js` },
        rolldownOptions: {
          external: ['vue'],
          output: {
            exports: 'named',
            globals: { vue: 'Vue' },
            codeSplitting: false,
            minify: mode === 'production',
          },
        },
      },
      { define: { 'process.env.NODE_ENV': JSON.stringify(mode) } },
    )
  }
}

rmSync(OUT, { recursive: true, force: true })
await forBundlers()
await forNode()
await forBrowsers('development')
await forBrowsers('production')
await buildTools()
await buildTypes()
