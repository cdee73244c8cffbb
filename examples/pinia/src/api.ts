/** The app's requests. The dev server answers them from ../mock. */
import type { Book, Genre, Review } from './books'
import { useSessionStore } from './stores/session'

export interface Member {
  email: string
  since: number
}

export interface Draft {
  bookId: number
  stars: number
  text: string
}

async function request<Body>(path: string, sent?: object): Promise<Body> {
  const session = useSessionStore()
  const response = await fetch(`/api/${path}`, {
    method: sent ? 'POST' : 'GET',
    headers: {
      ...(sent && { 'Content-Type': 'application/json' }),
      ...(session.token && { Authorization: `Bearer ${session.token}` }),
    },
    body: sent && JSON.stringify(sent),
  })
  const body = await response.json()
  if (response.status === 401 && session.token) session.logout()
  if (!response.ok) throw new Error(body.message)
  return body
}

export function searchBooks(query: {
  text: string
  genre: Genre | null
  page: number
}): Promise<{ books: Book[]; total: number }> {
  const { text, genre, page } = query
  return request(`books?${new URLSearchParams({ text, genre: genre ?? '', page: String(page) })}`)
}

export const getBook = (id: number): Promise<{ book: Book; similar: Book[] }> =>
  request(`books/${id}`)

export const lendBook = (bookId: number): Promise<{ days: number }> => request('loans', { bookId })

export const logIn = (
  email: string,
  password: string,
): Promise<{ token: string; member: Member }> => request('login', { email, password })

export const getReminder = (): Promise<{ message: string }> => request('reminder')

export const getReviews = (genre: Genre | null): Promise<Review[]> =>
  request(`reviews?${new URLSearchParams({ genre: genre ?? '' })}`)

export const postReview = (draft: Draft): Promise<Review> => request('reviews', draft)
