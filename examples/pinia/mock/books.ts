import type { Book, Genre } from '../src/books.ts'

const rows: [title: string, author: string, year: number, genre: Genre, pages: number][] = [
  ['Frankenstein', 'Mary Shelley', 1818, 'Gothic', 260],
  ['The Time Machine', 'H. G. Wells', 1895, 'Science fiction', 120],
  ['The Moonstone', 'Wilkie Collins', 1868, 'Mystery', 530],
  ['Persuasion', 'Jane Austen', 1817, 'Romance', 250],
  ['Treasure Island', 'Robert Louis Stevenson', 1883, 'Adventure', 240],
  ['Dracula', 'Bram Stoker', 1897, 'Gothic', 420],
  ['A Study in Scarlet', 'Arthur Conan Doyle', 1887, 'Mystery', 140],
  ['Jane Eyre', 'Charlotte Brontë', 1847, 'Romance', 510],
  ['The Call of the Wild', 'Jack London', 1903, 'Adventure', 130],
  ['The War of the Worlds', 'H. G. Wells', 1898, 'Science fiction', 190],
  ['Wuthering Heights', 'Emily Brontë', 1847, 'Gothic', 360],
  ['The Woman in White', 'Wilkie Collins', 1860, 'Mystery', 670],
  ['Emma', 'Jane Austen', 1815, 'Romance', 470],
  ['Kidnapped', 'Robert Louis Stevenson', 1886, 'Adventure', 230],
  ['The Lost World', 'Arthur Conan Doyle', 1912, 'Science fiction', 280],
  ['Carmilla', 'Sheridan Le Fanu', 1872, 'Gothic', 110],
  ['The Circular Staircase', 'Mary Roberts Rinehart', 1908, 'Mystery', 300],
  ['North and South', 'Elizabeth Gaskell', 1855, 'Romance', 520],
  ['The Three Musketeers', 'Alexandre Dumas', 1844, 'Adventure', 700],
  ['Herland', 'Charlotte Perkins Gilman', 1915, 'Science fiction', 150],
]

export const books: Book[] = rows.map(([title, author, year, genre, pages], index) => ({
  id: index + 1,
  title,
  author,
  year,
  genre,
  pages,
  copies: index % 7 === 5 ? 0 : 2,
}))
