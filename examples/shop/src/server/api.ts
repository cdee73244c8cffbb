/** Stands in for a server. Every answer takes equally long, so answers arrive in order. */
import { pastOrders, products, reviewsOf } from './data'
import type { Category, Line, Order, Product, Review } from './data'

export interface Range {
  skip: number
  limit: number
}

export interface Results<Item> {
  items: Item[]
  total: number
}

export interface ProductQuery {
  text: string
  category: Category | null
}

export interface OrderQuery {
  status: Order['status'] | null
}

export const cards = ['Visa ending 4242', 'Expired card ending 0002'] as const
export type Card = (typeof cards)[number]

const LATENCY = 150
const orders = [...pastOrders]

async function answer<Body>(body: () => Body): Promise<Body> {
  await new Promise((resolve) => setTimeout(resolve, LATENCY))
  return structuredClone(body())
}

function slice<Item>(items: Item[], { skip, limit }: Range): Results<Item> {
  return { items: items.slice(skip, skip + limit), total: items.length }
}

export function findProducts(request: ProductQuery & Range): Promise<Results<Product>> {
  const text = request.text.trim().toLowerCase()
  const matches = ({ name, category }: Product) =>
    name.toLowerCase().includes(text) && (request.category ?? category) === category
  return answer(() => slice(products.filter(matches), request))
}

export function findOrders(request: OrderQuery & Range): Promise<Results<Order>> {
  const matches = ({ status }: Order) => (request.status ?? status) === status
  return answer(() => slice(orders.filter(matches), request))
}

export function findReviews(productId: number): Promise<Review[]> {
  return answer(() => reviewsOf(productId))
}

export function placeOrder(request: { lines: Line[]; total: number; card: Card }): Promise<Order> {
  const { card, total } = request
  const lines = request.lines.map(({ product, quantity }) => ({
    product: { ...product },
    quantity,
  }))
  return answer(() => {
    if (card.startsWith('Expired')) throw new Error('The card was declined.')
    const id = 1001 + orders.length
    const order: Order = { id, placed: new Date(), status: 'Packing', lines, total }
    orders.unshift(order)
    return order
  })
}
