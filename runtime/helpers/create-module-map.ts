import { mapValues, refuse, type Group } from './names'

type ModuleMap = { module: string } & { [Each in Group]?: Record<string, string> }

type Qualified<Map extends ModuleMap> = {
  [Key in keyof Map]: Key extends Group
    ? { [Name in keyof Map[Key]]: `${Map['module']}/${Map[Key][Name] & string}` }
    : Map[Key]
}

/**
 * The same shape, with global types.
 * @example createModuleMap({ module: 'cart', getters: { total: 'total' } }).getters.total // 'cart/total'
 */
export function createModuleMap<const Map extends ModuleMap>(map: Map): Qualified<Map> {
  if (typeof map?.module !== 'string' || !map.module)
    refuse('createModuleMap', 'it needs the namespace as `module`.')
  const prefix = map.module.replace(/\/?$/, '/')
  const groups = (['getters', 'mutations', 'actions'] as const).filter((group) => map[group])
  const qualified = groups.map((group) => [group, mapValues(map[group]!, (name) => prefix + name)])
  return { ...map, ...Object.fromEntries(qualified) }
}
