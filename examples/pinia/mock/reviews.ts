import type { Review } from '../src/books.ts'
import { books } from './books.ts'

const rows: [title: string, stars: number, text: string | null][] = [
  ['Frankenstein', 5, 'The creature gets all the best lines.'],
  ['Dracula', 4, 'Slow in the middle, but the ship’s log kept me up.'],
  ['Carmilla', 4, 'One evening is enough for it. Leave a lamp on.'],
  ['Persuasion', 5, 'Worth it for the letter alone.'],
  ['The Moonstone', 3, null],
  ['The Time Machine', 4, 'The last beach is hard to forget.'],
]

export const reviews: Review[] = rows.map(([title, stars, text], index) => ({
  id: index + 1,
  book: books.find((book) => book.title === title)!,
  stars,
  text,
}))
