import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import { viteSingleFile } from 'vite-plugin-singlefile'

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  plugins: [vue(), viteSingleFile()],
  define: { __VUE_OPTIONS_API__: false },
  build: { outDir: '../../../dist/viewer', emptyOutDir: true, modulePreload: false },
})
