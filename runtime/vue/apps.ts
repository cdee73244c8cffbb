/** Finds mounted apps, whether or not Vue is a production build. */
export interface AppContext {
  provides: Record<PropertyKey, unknown>
  config: { globalProperties: Record<string, unknown> }
}

/** The context of the app that is mounted on an element, if one is. */
export const appContextOf = (element: Element): AppContext | undefined =>
  (element as { __vue_app__?: { _context: AppContext } }).__vue_app__?._context
