/** Finds mounted apps, whether or not Vue is a production build. */
export interface AppContext {
  provides: Record<PropertyKey, unknown>
  config: { globalProperties: Record<string, unknown> }
}

/** The context of the app that is mounted on an element or a shadow root, if one is. */
export const appContextOf = (element: Node): AppContext | undefined =>
  (element as { __vue_app__?: { _context: AppContext } }).__vue_app__?._context

export const isVue2Root = (element: Node): boolean => '__vue__' in element

/** Vue 2 marks each object that it observes. */
export const isVue2State = (state: unknown): boolean => Object.hasOwn(Object(state), '__ob__')

/** Undefined for anything but an app. */
export const contextOfApp = (app: object): AppContext | undefined =>
  '_uid' in app && 'mount' in app ? (app as { _context?: AppContext })._context : undefined

/** Vapor components have no render function, so their renders cannot be counted. */
export const hasVaporApp = (): boolean =>
  [...document.querySelectorAll('[data-v-app]')].some((element) => {
    const app = (element as { __vue_app__?: { vapor?: true; _context: object } }).__vue_app__
    return !!app && (!!app.vapor || 'vapor' in app._context)
  })
