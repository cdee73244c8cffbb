import vue from '@vitejs/plugin-vue'
import { defaultExclude, defineConfig } from 'vitest/config'
import { SUITE_FILES, suiteProjects } from './runtime/suite/projects.ts'
import { sourceAliases } from './scripts/source-aliases.ts'

export default defineConfig({
  plugins: [vue()],
  resolve: { alias: sourceAliases },
  test: {
    // Tests of what can be collected call gc().
    execArgv: ['--expose-gc'],
    setupFiles: 'runtime/testing/no-vue-warnings.ts',
    maxWorkers: '100%',
    testTimeout: 60_000,
    // Tests of the heap depend on when V8 lets go.
    retry: process.env.CI ? 2 : 0,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: [
            '{model,runtime,extension,panel,tools,examples,scripts,bench,tests/released}/**/*.test.ts',
          ],
          exclude: [...defaultExclude, SUITE_FILES],
        },
      },
      ...suiteProjects,
    ],
  },
})
