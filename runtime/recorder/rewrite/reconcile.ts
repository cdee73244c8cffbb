import { moduleKey, type ModuleInfo } from '../../../model/format/modules'
import type { RewriteParts } from './parts'

/** After history is rewritten, logs whatever the store's modules have that its last entry lacks. */
export function reconcileModules(
  { stores, history, journal }: Pick<RewriteParts, 'stores' | 'history' | 'journal'>,
  work: () => void = () => {},
  /** A loaded file may have modules that the app has yet to make. They have not gone. */
  mayBeLate = false,
): void {
  const logged = history
    .modulesAt(history.newest)
    .filter(({ path }) => !mayBeLate || stores.hasModule(path))
  const live = stores.modules()
  const only = (these: ModuleInfo[], those: ModuleInfo[]): ModuleInfo[] => {
    const texts = new Map(
      those.map((module) => [moduleKey(module.path), JSON.stringify(module.assets)]),
    )
    return these.filter(
      (module) => texts.get(moduleKey(module.path)) !== JSON.stringify(module.assets),
    )
  }
  const sides = [only(logged, live), only(live, logged)]
  if (sides.every((side) => side.length === 0)) return work()
  const [first] = sides[1]!
  const isArrival =
    first &&
    sides[0]!.length === 0 &&
    sides[1]!.every(({ path }) => first.path.every((key, depth) => path[depth] === key))
  journal.change(
    {
      kind: 'module',
      change: isArrival ? 'register' : 'update',
      module: isArrival ? first.path : [],
      describe: () => sides.shift()!,
    },
    work,
  )
}
