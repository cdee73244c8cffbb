import { createStore, defineModule } from 'vuex-treeline'
import { record } from 'vuex-treeline/devtools'
import type { Product } from '../server/data'
import { cart } from './cart'
import { orders } from './orders'
import { products } from './products'
import type { ReviewsState } from './reviews'

type View = 'Products' | 'Orders'

export const store = createStore(
  defineModule({
    strict: true,
    modules: { products, orders, cart },
    state: () => ({ view: 'Products' as View }),
    mutations: {
      SHOW(state, view: View) {
        state.view = view
      },
    },
  }),
)

// In development the store records by itself. This only gives it a name.
if (import.meta.env.DEV) record(store, { name: 'shop' })

export const reviewsState = (): ReviewsState | undefined =>
  (store.state as { reviews?: ReviewsState }).reviews

export async function openReviews(product: Product): Promise<void> {
  const { reviews } = await import('./reviews')
  if (!store.hasModule('reviews')) store.registerModule('reviews', reviews)
  await store.dispatch('reviews/open', product, { root: true })
}

export function closeReviews(): void {
  store.unregisterModule('reviews')
}

import.meta.hot?.accept('./cart', (next) => {
  if (next) store.hotUpdate({ modules: { cart: next.cart } })
})
