/** The page's refs and reactive objects that are in no store. */
import type { Source } from '../../recorder/source'
import { vue } from '../../vue-api'
import { setData } from '../root'
import type { Tree } from './tree'

export function plainSource(tree: Tree): Source {
  const { effectScope, ref, shallowReactive, watch } = vue()
  const { holder } = tree
  return {
    kind: 'plain',
    lacks: {
      relativePaths: 'Refs have no relative paths.',
      mutations: 'Refs have no mutations: they are written directly.',
      misses: 'Outside a store, a wrong name is a TypeError, not a miss.',
      getterValues: 'Computed refs outside a store are not recorded.',
      getterRuns: 'Computed refs outside a store are not recorded.',
      replay: 'Refs have no mutations to run again.',
    },
    holder: () => holder,
    watch() {
      // Detached, as recording may begin inside a component.
      const scope = effectScope(true)
      scope.run(() =>
        watch(
          () => holder.data,
          () => {},
        ),
      )
      return () => scope.stop()
    },
    sampleRef: ref(),
    shallowReactive,
    root: () => tree.root,
    setRoot: (state) => setData(holder, state),
    allowWrites: (write) => write(),
    modules: () => tree.modules(),
    hasModule: (path) => path.length === 0 || !!tree.find(path),
    storeOf: (path) => (path.length ? tree.find(path)?.state : holder.data),
    makesModulesOnUse: true,
    beforeWrite: (raw, kind, key, value) => tree.listener?.beforeWrite(raw, kind, key, value),
    expect: (paths) => tree.listener?.expect(paths),
    connect(hooks) {
      tree.hooks = hooks
      return () => (tree.hooks = undefined)
    },
    call() {
      throw new Error('A function outside a store can only be called by the app.')
    },
  }
}
