/** What the app and its server agree on. */
export const PAGE_SIZE = 8

export const GENRES = ['Adventure', 'Gothic', 'Mystery', 'Romance', 'Science fiction'] as const
export type Genre = (typeof GENRES)[number]

export interface Book {
  id: number
  title: string
  author: string
  year: number
  genre: Genre
  pages: number
  /** How many the library can lend now. */
  copies: number
}

export interface Review {
  id: number
  book: Book
  stars: number
  /** Null if the member only gave stars. */
  text: string | null
}
