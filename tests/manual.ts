/** The project's Markdown, parsed. */
import { readdirSync, readFileSync } from 'node:fs'
import { marked } from 'marked'

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

/** A page's tokens of one type, however deep they lie. */
export function tokensOf(page, type) {
  const found = []
  marked.walkTokens(marked.lexer(readFileSync(page, 'utf8')), (token) => {
    if (token.type === type) found.push(token)
  })
  return found
}
