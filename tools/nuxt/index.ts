import type { Plugin } from 'vite'
import { packageFiles } from '../package-files'
import { noteServer } from '../server/running'
import { Dock } from '../vite/dock'
import type { TreelineOptions } from '../vite/options'
import { addressLines, createPlugin } from '../vite/plugin'

export type ModuleOptions = TreelineOptions

interface Listener {
  url: string
  getURLs?(): Promise<{ url: string; type: string }[]>
}

/** The part of Nuxt that is used here. With it, the package needs no `@nuxt/kit`. */
interface Nuxt {
  options: { dev: boolean; rootDir: string; plugins: unknown[]; treeline?: ModuleOptions | false }
  hook(
    name: 'vite:extendConfig',
    run: (config: { plugins?: Plugin[] }, side: { isClient: boolean }) => void,
  ): void
  hook(name: 'devtools:customTabs', run: (tabs: object[]) => void): void
  hook(name: 'listen', run: (server: unknown, listener: Listener) => Promise<void>): void
}

function setUp(inline: ModuleOptions | undefined, given: unknown): void {
  const nuxt = given as Nuxt
  const { dev, rootDir, plugins, treeline } = nuxt.options
  if (!dev || treeline === false) return
  const dock = new Dock()
  const plugin = createPlugin({ ...treeline, ...inline }, rootDir, dock)
  nuxt.hook('devtools:customTabs', (tabs) => {
    const { id, title, icon, type, url } = dock.entry('/')
    tabs.push({ name: id, title, icon, view: { type, src: url } })
  })
  nuxt.hook('vite:extendConfig', (config, { isClient }) => {
    if (isClient) (config.plugins ??= []).push(plugin)
  })
  plugins.unshift({ src: packageFiles.nuxtPlugin, mode: 'client' })
  nuxt.hook('listen', async (_, listener) => {
    process.once('exit', noteServer(rootDir, new URL(listener.url).origin))
    const urls = (await listener.getURLs?.()) ?? []
    const network = urls.filter(({ type }) => type !== 'local').map(({ url }) => url)
    console.log(addressLines([listener.url], network).join('\n'))
  })
}

/**
 * Records all of a Nuxt app's state in development, and serves the panel at `/__treeline/`.
 * @example export default defineNuxtConfig({ modules: ['vuex-treeline/nuxt'], treeline: { redact: /token/ } })
 */
const treeline: (options: ModuleOptions | undefined, nuxt: unknown) => void = Object.assign(setUp, {
  getMeta: async () => ({ name: 'vuex-treeline/nuxt', configKey: 'treeline' }),
})

export default treeline
