import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import { sourceAliases } from '../../scripts/source-aliases.ts'
import { libraryMock } from './mock/index.ts'

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  base: './',
  plugins: [vue(), libraryMock()],
  resolve: { alias: sourceAliases },
})
