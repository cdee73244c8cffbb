import type { AddressInfo } from 'node:net'
import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { BASE } from '../../model/messages/dev-server'
import { packageFiles } from '../package-files'
import { newToken } from '../server/guard'
import { serveRoutes } from '../server/routes'
import { noteServer } from '../server/running'
import { CLIENT, T } from '../transform/script'
import { openChannel } from './channel'
import { Dock, type DockEntry } from './dock'
import { cachedTransform } from './edit-cache'
import { editsFor } from './edits'
import { checkOptions, optionsForPage, type TreelineOptions } from './options'
import { Reloads } from './reloads'

/** A name for the page's side, so that Vite can bundle it with the app's own copy of this package. */
const RUNTIME = 'vuex-treeline-dev-server'
const NAME = 'treeline'
/** Apart from the rest, as Vite's own client cannot load in a worklet. */
const SOCKET = `${CLIENT}-socket`

/** One for the process, so that an open panel outlives a restart of the server. */
const token = newToken()

/** The panel's address on each of the server's own. Only other machines need the token. */
export function addressLines(local: string[], network: string[]): string[] {
  return [
    ...local.slice(0, 1).map((url) => new URL(BASE, url).href),
    ...network.map((url) => `${new URL(BASE, url).href}?token=${token}`),
  ].map((address) => `  ➜  Treeline: ${address}`)
}

function allowedHostsOf({ server }: ResolvedConfig): string[] | true {
  if (server.allowedHosts === true) return true
  return [...(server.allowedHosts ?? []), ...(typeof server.host === 'string' ? [server.host] : [])]
}

function serve(server: ViteDevServer, root: string): void {
  const { config, printUrls } = server
  const routes = openChannel(server, { root, served: config.root, base: config.base })
  let hinted = false
  server.middlewares.use(
    serveRoutes(routes, { token, allowedHosts: allowedHostsOf(config) }, config.base, (refusal) => {
      if (refusal !== 'token' || hinted) return
      hinted = true
      config.logger.warn(`[treeline] From another machine, open ${BASE}?token=${token}`)
    }),
  )
  const { httpServer } = server
  httpServer?.once('listening', () => {
    const { address, family, port } = httpServer.address() as AddressInfo
    const own = family === 'IPv6' ? `[${address}]` : address
    const host = /^(::1?|0\.0\.0\.0)$/.test(address) ? 'localhost' : own
    if (port)
      httpServer.once(
        'close',
        noteServer(root, `http${config.server.https ? 's' : ''}://${host}:${port}`),
      )
  })
  server.printUrls = () => {
    printUrls()
    const { local = [], network = [] } = server.resolvedUrls ?? {}
    addressLines(local, network).forEach((line) => config.logger.info(line))
  }
}

/** Vitest serves files too, in any mode. Its variable in the environment is inherited by other servers. */
const hasVitest = (plugins: unknown[] = []): boolean =>
  plugins.flat(Infinity).some((each) => /^vitest(:|$)/.test((each as Plugin | null)?.name ?? ''))

/**
 * The transform reads what all other plugins have made, such as automatic imports, and Vite must still
 * resolve the import that it adds. Neither `enforce` nor a hook's `order` names that place.
 */
function moveLast(plugins: Plugin[]): void {
  const [from, to] = [NAME, 'vite:import-analysis'].map((name) =>
    plugins.findIndex((each) => each.name === name),
  ) as [number, number]
  if (from >= 0 && from < to) plugins.splice(to - 1, 0, ...plugins.splice(from, 1))
}

const clientCode = (options: string): string => `import { start } from '${RUNTIME}'
const socket = () => import('${SOCKET}').then((module) => module.default)
const client = start(${options}, socket, import.meta.url)
Object.defineProperty(globalThis, '${T}', { value: client, configurable: true })
export default client
`

/** The part of what Vite DevTools gives a plugin that is used here. */
interface DevToolsContext {
  viteConfig: ResolvedConfig
  docks: { register(entry: DockEntry): unknown }
}

/** `projectRoot` is for a framework whose Vite root is a folder inside the project. */
export function createPlugin(
  options: TreelineOptions,
  projectRoot?: string,
  dock = new Dock(),
): Plugin & { devtools: { setup(context: DevToolsContext): void } } {
  checkOptions(options)
  let config: ResolvedConfig

  const reloads = new Reloads()

  return {
    name: NAME,
    enforce: 'post',
    apply: ({ plugins }, { command, isPreview }) =>
      command === 'serve' && !isPreview && !hasVitest(plugins),
    config({ optimizeDeps }) {
      const isBundled =
        packageFiles.client.includes('/node_modules/') &&
        !projectRoot &&
        !optimizeDeps?.exclude?.includes('vuex-treeline')
      return {
        resolve: { alias: [{ find: RUNTIME, replacement: packageFiles.client }] },
        optimizeDeps: isBundled ? { include: [RUNTIME] } : { exclude: [RUNTIME] },
      }
    },
    configResolved(resolved) {
      config = resolved
      moveLast(config.plugins as Plugin[])
      // A linked package lies outside the folders that Vite serves.
      config.server.fs.allow.push(packageFiles.runtime, packageFiles.model)
    },
    devtools: {
      setup: ({ docks, viteConfig }) => void docks.register(dock.entry(viteConfig.base)),
    },
    configureServer: (server) => serve(server, projectRoot ?? server.config.root),
    resolveId: (id) => (id === CLIENT || id === SOCKET ? `\0${id}` : undefined),
    load(id) {
      if (id === `\0${SOCKET}`) return 'export default import.meta.hot\n'
      if (id === `\0${CLIENT}`)
        return clientCode(optionsForPage(options, config.base, dock.isPresent))
    },
    transformIndexHtml: () => [
      {
        tag: 'script',
        attrs: { type: 'module', src: `${config.base}@id/__x00__${CLIENT}` },
        injectTo: 'head-prepend',
      },
    ],
    transform(code, id, side) {
      // Vite would put a source map into it, three times its size.
      if (id.includes(`/${RUNTIME}.js`)) return { code, map: { mappings: '' } }
      const edits = side?.ssr ? undefined : editsFor(id, options, config, projectRoot)
      if (!edits) return
      try {
        const edited = cachedTransform(`${config.cacheDir}/${NAME}`, code, id, edits)
        if (edits.isApp) reloads.note(id, code, !!edited?.definesStore)
        return edited && { code: edited.code, map: edited.map }
      } catch (error) {
        this.warn(`This file runs as it is, and is not tracked. ${(error as Error).message}`)
      }
    },
    handleHotUpdate({ modules, server }) {
      const reason = reloads.reasonFor(modules)
      if (!reason) return
      config.logger.info(`[treeline] page reload, as ${reason}`, { timestamp: true })
      server.ws.send({ type: 'full-reload' })
    },
  }
}
