/** Serves the examples, and the panel beside it, with hot reload for both. */
import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import { libraryMock } from '../examples/pinia/mock/index.ts'
import { sourceAliases } from './source-aliases.ts'

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  plugins: [
    vue(),
    libraryMock(),
    {
      name: 'treeline:home',
      configureServer: ({ middlewares }) =>
        void middlewares.use((request, response, next) =>
          request.url === '/'
            ? response.writeHead(302, { location: '/panel/shells/beside/' }).end()
            : next(),
        ),
    },
  ],
  resolve: { alias: sourceAliases },
  optimizeDeps: { entries: ['examples/*/index.html', 'panel/shells/beside/index.html'] },
  server: { host: '127.0.0.1', watch: { ignored: ['**/dist/**', '**/.cache/**'] } },
})
