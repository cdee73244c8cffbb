import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import { entries, external, OUT, toolEntries } from './entries'

/** Writes the declarations twice, as TypeScript wants one kind for `import` and one for `require`. */
export async function buildTypes(): Promise<void> {
  const dir = `${OUT}/types`
  const compilerOptions = { incremental: false, tsBuildInfoFile: undefined, stripInternal: true }
  const bundle = await rollup({
    input: { ...entries, ...toolEntries },
    external,
    // It warns of shared types that no entry exports. The package's `exports` let an app name them.
    onwarn: (warning, warn) => warning.message.includes('private shared type') || warn(warning),
    plugins: [dts({ compilerOptions })],
  })
  await bundle.write({
    dir,
    entryFileNames: '[name].d.ts',
    chunkFileNames: 'shared-[name].d.ts',
    minifyInternalExports: false,
  })
  for (const file of readdirSync(dir)) {
    const text = readFileSync(`${dir}/${file}`, 'utf8').replace(/('\.\/[^']+)\.js'/g, "$1.cjs'")
    writeFileSync(`${dir}/${file.replace(/ts$/, 'cts')}`, text)
  }
}
