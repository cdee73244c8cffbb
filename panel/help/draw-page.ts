/** Markdown as virtual nodes, so that the panel never parses markup. */
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { h, type VNode, type VNodeChild } from 'vue'
import { anchorOf, placeOf, type Place } from './links'
import { pages } from './pages'

const TAGS = { strong: 'strong', em: 'em', paragraph: 'p', list_item: 'li' }

export function drawPage(page: string, go: (place: Place) => void): VNode {
  const drawAll = (tokens: Token[]): VNodeChild[] => (tokens as MarkedToken[]).map(draw)
  const drawRow = (tag: string, cells: Tokens.TableCell[]): VNode =>
    h(
      'tr',
      cells.map(({ tokens }) => h(tokens.length ? tag : 'td', drawAll(tokens))),
    )

  function drawLink({ href, tokens }: Tokens.Link): VNodeChild {
    const place = placeOf(href, page)
    if (!pages.has(place.page)) return drawAll(tokens)
    const onClick = (event: Event): void => (event.preventDefault(), go(place))
    return h('a', { href: '#', class: 'link', onClick }, drawAll(tokens))
  }

  function draw(token: MarkedToken): VNodeChild {
    switch (token.type) {
      case 'heading':
        return h(
          `h${token.depth + 2}`,
          { 'data-anchor': token.depth === 1 ? '' : anchorOf(token.text), tabindex: -1 },
          drawAll(token.tokens),
        )
      case 'strong':
      case 'em':
      case 'paragraph':
      case 'list_item':
        return h(TAGS[token.type], drawAll(token.tokens))
      case 'list':
        return h(token.ordered ? 'ol' : 'ul', drawAll(token.items))
      case 'table':
        return h('table', [
          h('thead', drawRow('th', token.header)),
          h(
            'tbody',
            token.rows.map((cells) => drawRow('td', cells)),
          ),
        ])
      case 'code':
        return h('pre', token.text)
      case 'codespan':
        return h('code', token.text)
      case 'link':
        return drawLink(token)
      case 'text':
        return token.tokens ? drawAll(token.tokens) : token.text
      // The pictures are of the panel, which the reader has at hand.
      case 'image':
      case 'space':
        return null
      default:
        return token.raw
    }
  }

  return h('article', { key: page }, drawAll(Lexer.lex(pages.get(page)!)))
}
