import { expect, test } from 'vitest'
import { GetterIds } from './getter-ids'

function storeWith(name, types) {
  const assets = () => types.map((type) => ({ kind: 'getter', name: type, type }))
  return { name, types, assets, source: { modules: () => [{ path: [], assets: assets() }] } }
}

test('the ids of getters that have gone are let go, and the others stay as they were', () => {
  const ids = new GetterIds()
  const [shop, admin] = [storeWith('shop', ['total']), storeWith('admin', ['total'])]
  for (const store of [shop, admin]) ids.addTo(store.assets(), store)
  for (let row = 0; row < 5000; row++) {
    shop.types[0] = `row${row}/total`
    ids.addTo(shop.assets(), shop)
  }
  expect(ids.find('row0/total')).toBeUndefined()
  expect(ids.find('row4999/total').store).toBe(shop)
  expect(ids.idOf(admin, 'total')).toBe('total (admin)')
})
