/** Tells whether a recording was made by some other store than the app's. */
import { moduleKey, type ModuleInfo, type ModulePath } from '../../../../model/format/modules'
import { locate, nodeOf, stepsTo } from '../../../../model/replica/reading'
import type { View } from '../../../../model/replica/view'
import type { Stores } from '../../stores/stores'
import type { FileState } from './file-state'
import type { Losses } from './losses'

const MOST_NAMES = 5

function listed(names: string[]): string {
  const more = names.length - MOST_NAMES
  const first = names.slice(0, MOST_NAMES).map((name) => name.slice(0, 60))
  return first.join(', ') + (more > 0 ? ` and ${more} more` : '')
}

export function keysAt(view: View, path: ModulePath): string[] {
  const props = nodeOf(view, locate(view, stepsTo(path))?.value)?.props ?? []
  return props.flatMap(([key]) => (typeof key === 'string' ? [key] : []))
}

/** Every store of some kinds has a `$patch`, which so says nothing. */
const namesOf = ({ assets }: ModuleInfo): string[] =>
  assets.map(({ name }) => name).filter((name) => !name.startsWith('$'))

const only = (these: string[], those: string[]): string[] => {
  const others = new Set(those)
  return these.filter((name) => !others.has(name))
}

const shareNone = (these: string[], those: string[]): boolean =>
  these.length > 0 && those.length > 0 && only(these, those).length === these.length

function contrast(what: string, inFile: string[], inApp: string[]): string {
  const sides = [
    ['file', only(inFile, inApp)],
    ['app', only(inApp, inFile)],
  ] as const
  const parts = sides.flatMap(([side, names]) =>
    names.length ? [`only the ${side} has ${listed(names)}`] : [],
  )
  return `The file may be of another store, or another version. Of the ${what}, ${parts.join(', and ')}.`
}

/** Such a module gets its state when the app registers it, so this alone does not stop a load. */
export function noteUnregistered(
  inFile: readonly ModuleInfo[],
  stores: Pick<Stores, 'hasModule'>,
  losses: Losses,
): void {
  const reason =
    'The app has not registered this module. Its state is loaded, but its getters, mutations and actions are missing until the app does. To have them at once, open that part of the app before you load.'
  for (const { path, dynamic } of inFile)
    if (dynamic && !stores.hasModule(path))
      losses.add(reason, moduleKey(path), () => path.join('.'))
}

/** Keys come and go as an app runs, so they count only if the code differs too, or all of them do. */
export function compareStores(
  file: FileState,
  app: View,
  inFile: readonly ModuleInfo[],
  stores: Pick<Stores, 'modules' | 'mayMake'>,
  losses: Losses,
): void {
  const inApp = stores.modules()
  const byPath = new Map(inApp.map((module) => [moduleKey(module.path), module]))
  const childKeys = (list: readonly ModuleInfo[], path: ModulePath): string[] =>
    list.flatMap((each) =>
      each.path.length && moduleKey(each.path.slice(0, -1)) === moduleKey(path)
        ? [each.path.at(-1)!]
        : [],
    )
  // Which components have joined, and so which of their files, depends on what the user did.
  const passing = new Set(
    [...inFile, ...inApp].flatMap(({ path, owner }) =>
      owner === undefined ? [] : [moduleKey(path), moduleKey(path.slice(0, -1))],
    ),
  )
  for (const module of inFile) {
    const { path } = module
    const add = (reason: string): void =>
      losses.add(reason, moduleKey(path), path.length ? () => path.join('.') : undefined)
    const own = byPath.get(moduleKey(path))
    // The root of several stores has only their names.
    if (!path.length && inFile.some(({ store }) => store)) continue
    if (!own) {
      const isLate = inFile.some(
        (each) => each.dynamic && each.path.every((key, depth) => path[depth] === key),
      )
      if (!isLate && !stores.mayMake(path))
        add('The app has no such module, so nothing will use its state.')
      continue
    }
    const isTelling = (key: string): boolean => !passing.has(moduleKey([...path, key]))
    const keys = [...new Set([...keysAt(file.first, path), ...keysAt(file.last, path)])].filter(
      isTelling,
    )
    const ownKeys = keysAt(app, path).filter(isTelling)
    const [names, ownNames] = [namesOf(module), namesOf(own)]
    const isOtherCode = only(names, ownNames).length + only(ownNames, names).length > 0
    if (shareNone(keys, ownKeys) && (isOtherCode || !names.length || !path.length || module.store))
      add(contrast('state’s keys', keys, ownKeys))
    else if (shareNone(names, ownNames))
      add(contrast('getters, mutations and actions', names, ownNames))
    else if (isOtherCode) {
      const dataKeys = only(ownKeys, childKeys(inApp, path))
      if (only(dataKeys, keys).length)
        add(contrast('state’s keys', only(keys, childKeys(inFile, path)), dataKeys))
    }
  }
}
