/** Gives a file the shape of the recorder that is to load it: one store, or several by name. */
import { storeName, type StoreInfo } from '../../../model/format/stores'
import { amongStores, oneStore } from '../../../model/replica/one-store'
import type { Recording } from '../../../model/replica/recording'
import type { Stores } from './stores'

type Named = StoreInfo & { name: string }

/** The Treeline store stands in for Vuex, so each loads the other's files. */
const familyOf = ({ kind }: StoreInfo): string => storeName(kind === 'treeline' ? 'vuex' : kind)

/** The store that is meant for `one`: that of its name, or else the only one of its kind. */
function match<Store extends Named>(one: Named, stores: Store[], whose: string): Store | undefined {
  const alike = stores.filter((each) => familyOf(each) === familyOf(one))
  const found = alike.find(({ name }) => name === one.name)
  if (found || alike.length < 2) return found ?? alike[0]
  const names = alike.map(({ name }) => JSON.stringify(name)).join(', ')
  throw new Error(
    `${whose} has several ${familyOf(one)} stores (${names}), and none is called ${JSON.stringify(one.name)}. Give the two the same name.`,
  )
}

export function fitFile(file: Recording, { members, roots }: Stores): Recording {
  if (roots && !file.onlyStore) return file
  const own = members.map(({ name, info }) => ({ name, ...info }))
  if (!file.onlyStore) {
    const store = match(own[0]!, file.stores, 'The recording')
    if (store) return oneStore(file, store)
    throw new Error(`This recording has no ${familyOf(own[0]!)} store.`)
  }
  const store = match(file.onlyStore, own, 'The app')
  if (store) return roots ? amongStores(file, store.name) : file
  throw new Error(
    `This recording is of a ${familyOf(file.onlyStore)} store, which ${roots ? 'this app does not have' : "this app's store is not"}.`,
  )
}
