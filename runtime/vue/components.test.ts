import { expect, test } from 'vitest'
import { nameOf } from './components'

test.each([
  [{ __file: '/app/src/layout/Header/index.vue' }, 'Header/index'],
  [{ __name: 'index', __file: 'C:\\app\\pages\\index.vue' }, 'pages/index'],
  [{ name: 'TopBar', __file: '/app/src/layout/Header/index.vue' }, 'TopBar'],
  [{ __file: '/app/src/reindex.vue' }, 'reindex'],
  [{ __name: 'index' }, 'index'],
])('a component in an index file is named with its folder: %j', (type, name) => {
  expect(nameOf({ type, parent: null, appContext: { components: {} } })).toBe(name)
})
