/** What the library's server answers. A longer list takes longer, so answers can overtake each other. */
import { randomBytes } from 'node:crypto'
import { PAGE_SIZE, type Review } from '../src/books.ts'
import { books } from './books.ts'
import { reviews } from './reviews.ts'

export const MEMBER = { email: 'reader@example.com', password: 'owl4everAtDusk' }

interface Call {
  id: number
  query: URLSearchParams
  body: Record<string, unknown>
  token?: string
}

export interface Answer {
  status?: number
  body: unknown
  /** How long the server seems to work on it. */
  ms: number
}

/** By token. Each sign-in has its own reviews, so two browsers do not disturb each other. */
const sessions = new Map<string | undefined, Review[]>()

export const refuse = (status: number, message: string, ms = 150): Answer => ({
  status,
  body: { message },
  ms,
})

const forMembers =
  (route: (call: Call, reviews: Review[]) => Answer) =>
  (call: Call): Answer => {
    const own = sessions.get(call.token)
    return own ? route(call, own) : refuse(401, 'Please sign in again.')
  }

export const routes: Record<string, (call: Call) => Answer> = {
  'GET /books'({ query }) {
    const text = (query.get('text') ?? '').trim().toLowerCase()
    const found = books.filter(
      ({ title, author, genre }) =>
        `${title} ${author}`.toLowerCase().includes(text) &&
        genre === (query.get('genre') || genre),
    )
    const start = (Number(query.get('page') ?? 1) - 1) * PAGE_SIZE
    const body = { books: found.slice(start, start + PAGE_SIZE), total: found.length }
    return { body, ms: 150 + 25 * found.length }
  },

  'GET /books/:id'({ id }) {
    const book = books.find((each) => each.id === id)
    if (!book) return refuse(404, 'The library has no such book.')
    const similar = books.filter((each) => each !== book && each.genre === book.genre)
    return { body: { book, similar }, ms: 300 }
  },

  'POST /loans'({ body }) {
    const book = books.find(({ id }) => id === body.bookId)
    if (!book) return refuse(404, 'The library has no such book.')
    if (!book.copies) return refuse(409, `Every copy of ${book.title} is on loan.`, 400)
    return { status: 201, body: { days: book.pages > 400 ? 28 : 14 }, ms: 400 }
  },

  'POST /login'({ body: { email, password } }) {
    if (email !== MEMBER.email || password !== MEMBER.password)
      return refuse(401, 'That email and password do not match.')
    const token = randomBytes(24).toString('base64url')
    sessions.set(token, [...reviews])
    return { body: { token, member: { email, since: 2019 } }, ms: 250 }
  },

  'GET /reminder': () => ({
    body: { message: `This is a demo. Sign in as ${MEMBER.email}, with ${MEMBER.password}` },
    ms: 100,
  }),

  'GET /reviews': forMembers(({ query }, all) => {
    const found = all.filter(({ book }) => book.genre === (query.get('genre') || book.genre))
    return { body: found, ms: 100 + 120 * found.length }
  }),

  'POST /reviews': forMembers(({ body: { bookId, stars, text } }, all) => {
    const book = books.find(({ id }) => id === bookId)
    if (!book || typeof stars !== 'number') return refuse(422, 'Choose a book and its stars.')
    const review = { id: all.length + 1, book, stars, text: text ? String(text) : null }
    all.unshift(review)
    return { status: 201, body: review, ms: 300 }
  }),
}
