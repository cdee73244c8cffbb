import { relative } from 'node:path'
import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { BASE } from '../../model/messages/dev-server'
import { packageFiles } from '../package-files'
import { newToken } from '../server/guard'
import { serveRoutes } from '../server/routes'
import { transform, type Edits } from '../transform'
import { CLIENT } from '../transform/script'
import { openChannel } from './channel'
import { checkOptions, matches, optionsForPage, type TreelineOptions } from './options'

/** A name for the page's side, so that Vite can bundle it with the app's own copy of this package. */
const RUNTIME = 'vuex-treeline-dev-server'
const SCRIPT = /\.([cm]?[jt]sx?|vue)$/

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
  server.printUrls = () => {
    printUrls()
    const { local = [], network = [] } = server.resolvedUrls ?? {}
    addressLines(local, network).forEach((line) => config.logger.info(line))
  }
}

/** `projectRoot` is for a framework whose Vite root is a folder inside the project. */
export function createPlugin(options: TreelineOptions, projectRoot?: string): Plugin {
  checkOptions(options)
  let config: ResolvedConfig

  function editsFor(id: string): Edits | undefined {
    const [file, query = ''] = id.split('?') as [string, string?]
    const isOurs = [packageFiles.runtime, packageFiles.model].some((at) => file.startsWith(at))
    if (isOurs || id[0] === '\0' || !SCRIPT.test(file) || file.startsWith(`${config.cacheDir}/`))
      return
    if (/(^|&)(raw|url|worker|sharedworker|macro|type=(style|template))\b/.test(query)) return
    const root = projectRoot ?? config.root
    const { include, exclude = [] } = options
    const isApp =
      !/\/(node_modules|\.nuxt)\//.test(`/${relative(root, file).replaceAll('\\', '/')}`) &&
      !id.startsWith('virtual:')
    const isTracked =
      (include ? matches(include, file, root) : true) && !matches(exclude, file, root)
    const name = relative(config.root, file)
      .replaceAll('\\', '/')
      .replace(/^(src\/|(\.\.\/)+)/, '')
      .replace(/\.[cm]?[jt]sx?$/, '')
    return { isApp, refs: isApp && isTracked ? { file: name, components: !!include } : undefined }
  }

  return {
    name: 'treeline',
    // After Vue and TypeScript, when every file is plain JavaScript.
    enforce: 'post',
    apply: (_, { command, mode, isPreview }) =>
      command === 'serve' && mode !== 'test' && !isPreview,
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
      // A linked package lies outside the folders that Vite serves.
      config.server.fs.allow.push(packageFiles.runtime, packageFiles.model)
    },
    configureServer: (server) => serve(server, projectRoot ?? server.config.root),
    resolveId: (id) => (id === CLIENT ? `\0${CLIENT}` : undefined),
    load(id) {
      if (id !== `\0${CLIENT}`) return
      return `import { start } from '${RUNTIME}'\nexport default start(${optionsForPage(options, config.base)}, import.meta.hot, import.meta.url)\n`
    },
    transformIndexHtml: () => [
      {
        tag: 'script',
        attrs: { type: 'module', src: `${config.base}@id/__x00__${CLIENT}` },
        injectTo: 'head-prepend',
      },
    ],
    transform(code, id, side) {
      const edits = side?.ssr ? undefined : editsFor(id)
      try {
        return edits && transform(code, id, edits)
      } catch (error) {
        this.warn(`This file runs as it is, and is not tracked. ${(error as Error).message}`)
      }
    },
  }
}
