import { peekComputed } from '../vue/computed'
import type { Core } from '../store/core'
import { peekState } from '../store/state/local-state'
import { isObject, type ModuleNode } from '../store/modules/module'
import { change } from '../store/modules/registration'
import type { Api } from './plugin'

export const INSPECTOR = 'treeline'

interface TreeNode {
  id: string
  label: string
  tags: { label: string; textColor: number; backgroundColor: number }[]
  children: TreeNode[]
}

function nodeOf(module: ModuleNode, deep: boolean): TreeNode {
  const namespace = module.parent && module.opensScope && (module.scope.prefix ?? 'namespace()')
  const labels = [namespace, module.dynamic && 'dynamic'].filter(
    (label) => typeof label === 'string',
  )
  return {
    id: JSON.stringify(module.path),
    label: module.parent ? (deep ? module.key : module.path.join(' › ')) : 'root',
    tags: labels.map((label) => ({ label, textColor: 0xffffff, backgroundColor: 0x1f6f50 })),
    children: deep ? Object.values(module.children ?? {}).map((child) => nodeOf(child, true)) : [],
  }
}

function stateOf(
  module: ModuleNode,
): Record<string, { key: string; value: unknown; editable: boolean }[]> {
  const state = peekState(module)
  const keys = isObject(state) ? Object.keys(state).filter((key) => !module.children?.[key]) : []
  const getters = module.assets.filter(({ kind }) => kind === 'getter')
  return {
    state: keys.map((key) => ({ key, value: state[key], editable: true })),
    getters: getters.map(({ name, type }) => {
      const { status, last } = peekComputed(module.core.getters.byType[type]?.computed)
      const value =
        status === 'fresh' && last && 'value' in last
          ? last.value
          : status === 'stale'
            ? '(stale)'
            : '(not run)'
      return { key: name, value, editable: false }
    }),
  }
}

export function addInspector(api: Api, id: string, core: Core, onAsked: () => void): void {
  const find = (nodeId: string): ModuleNode | undefined =>
    nodeId[0] === '[' ? core.root.find(JSON.parse(nodeId)) : undefined
  api.addInspector({
    id,
    label: 'Treeline',
    icon: 'account_tree',
    treeFilterPlaceholder: 'Filter modules…',
  })

  api.on.getInspectorTree((request) => {
    if (request.inspectorId !== id) return
    onAsked()
    const filter = request.filter?.toLowerCase()
    const matches = (module: ModuleNode): boolean =>
      module.path.join('/').toLowerCase().includes(filter)
    request.rootNodes = filter
      ? core.root
          .subtree()
          .filter(matches)
          .map((module) => nodeOf(module, false))
      : [nodeOf(core.root, true)]
  })

  api.on.getInspectorState((request) => {
    const module = request.inspectorId === id && find(request.nodeId)
    if (!module) return
    onAsked()
    request.state = stateOf(module)
  })

  api.on.editInspectorState((request) => {
    const module = request.inspectorId === id && find(request.nodeId)
    if (!module) return
    const edit = (): void =>
      change(core, { kind: 'edit' }, () =>
        // A copy, as `set` uses up the path that it is given.
        request.set(peekState(module), [...request.path], request.state.value),
      )
    if (core.observer) core.observer.inPresent(edit)
    else edit()
  })
}
