import { fileURLToPath } from 'node:url'
import { mergeConfig } from 'vite'
import viewer from '../viewer/vite.config.ts'

export default mergeConfig(viewer, {
  root: fileURLToPath(new URL('.', import.meta.url)),
  build: { outDir: '../../../dist/runtime/tools/panel' },
})
