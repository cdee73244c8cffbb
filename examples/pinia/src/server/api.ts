/** Stands in for a slow server. Each answer is a new copy, as from `fetch`. */
import { books, type Book, type Genre } from './books'

export const PAGE_SIZE = 8

function answer<Body>(body: Body, ms: number): Promise<Body> {
  return new Promise((resolve) => setTimeout(() => resolve(structuredClone(body)), ms))
}

/** The more books match, the longer it takes, so answers can overtake each other. */
export function searchBooks(query: {
  text: string
  genre: Genre | null
  page: number
}): Promise<{ books: Book[]; total: number }> {
  const found = books.filter(
    ({ title, author, genre }) =>
      `${title} ${author}`.toLowerCase().includes(query.text.trim().toLowerCase()) &&
      (!query.genre || genre === query.genre),
  )
  const start = (query.page - 1) * PAGE_SIZE
  const page = found.slice(start, start + PAGE_SIZE)
  return answer({ books: page, total: found.length }, 150 + 25 * found.length)
}

export async function getBook(id: number): Promise<{ book: Book; similar: Book[] }> {
  const book = books.find((each) => each.id === id)
  const similar = books.filter((each) => each !== book && each.genre === book?.genre)
  const found = await answer(book && { book, similar }, 300)
  if (!found) throw new Error('The library has no such book.')
  return found
}

export async function lendBook(id: number): Promise<{ days: number }> {
  const book = await answer(
    books.find((each) => each.id === id),
    400,
  )
  if (!book?.copies) throw new Error(`Every copy of ${book?.title} is on loan.`)
  return { days: book.pages > 400 ? 28 : 14 }
}
