/** Tests of what is handed out. They need `npm run build` first. */
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { include: ['tests/*.test.ts'], globalSetup: 'tests/install.ts', testTimeout: 300_000 },
})
