/** The shop's stock and past orders. They are generated, and the same on every load. */

export const categories = ['Trees', 'Ferns', 'Cacti', 'Flowers'] as const
export type Category = (typeof categories)[number]

export interface Product {
  id: number
  name: string
  category: Category
  /** In cents, as every amount here. */
  price: number
}

export interface Line {
  product: Product
  quantity: number
}

export interface Order {
  id: number
  placed: Date
  status: 'Packing' | 'Shipped' | 'Delivered'
  lines: Line[]
  total: number
}

export interface Review {
  author: string
  stars: number
  text: string
}

/** A whole number below `count` that looks random and depends on the seed alone. */
export function roll(seed: number, count: number): number {
  const mixed = Math.imul(seed ^ (seed << 9) ^ 0x5bd1e995, 0x9e3779b1)
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 12) % count
}

export const nth = <Item>(items: readonly Item[], index: number): Item =>
  items[index % items.length]!

const varieties = ['Alpine', 'Silver', 'Dwarf', 'Golden', 'Misty', 'Royal', 'Coastal']
const species: Record<Category, string[]> = {
  Trees: ['Fir', 'Olive', 'Spruce', 'Fig'],
  Ferns: ['Maidenhair', 'Bracken', 'Staghorn'],
  Cacti: ['Saguaro', 'Cereus', 'Cholla'],
  Flowers: ['Aster', 'Poppy', 'Dahlia'],
}

export const products: Product[] = Array.from({ length: 48 }, (_, index) => {
  const category = nth(categories, index)
  const name = `${nth(varieties, index)} ${nth(species[category], Math.floor(index / 4))}`
  return { id: index + 1, name, category, price: 900 + roll(index, 36) * 100 }
})

export const subtotalOf = (lines: Line[]): number =>
  lines.reduce((sum, { product, quantity }) => sum + product.price * quantity, 0)

export const pastOrders: Order[] = Array.from({ length: 23 }, (_, index) => {
  const lines = Array.from({ length: 1 + roll(index + 100, 3) }, (_, line) => ({
    product: nth(products, index * 5 + line * 13),
    quantity: 1 + roll(index + line, 2),
  }))
  return {
    id: 1023 - index,
    placed: new Date(2025, 8, 20 - index * 9),
    status: index < 2 ? 'Shipped' : 'Delivered',
    lines,
    total: subtotalOf(lines),
  }
})

const authors = ['Ines', 'Kofi', 'Mei', 'Oskar', 'Priya', 'Tomás', 'Yara']
const remarks = [
  'Arrived well packed, and put out new growth within a week.',
  'Smaller than I pictured, but very healthy.',
  'It has survived two holidays and one cat.',
  'Happy on a north-facing sill.',
  'The pot alone is worth the price.',
]

export const reviewsOf = (productId: number): Review[] =>
  Array.from({ length: 3 }, (_, index) => ({
    author: nth(authors, productId + index * 2),
    stars: 3 + roll(productId * 3 + index, 3),
    text: nth(remarks, productId + index),
  }))
