import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { sourceAliases } from './scripts/source-aliases.ts'

export default defineConfig({
  plugins: [vue()],
  resolve: { alias: sourceAliases },
  test: {
    include: ['{model,runtime,extension,panel,examples,scripts,bench}/**/*.test.ts'],
    // Tests of what can be collected call gc().
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
  },
})
