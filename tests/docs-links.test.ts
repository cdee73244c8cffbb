/** What the manual and the panel say of each other is so. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { anchorOf, placeOf } from '../panel/help/links'
import { pages as inPanel } from '../panel/help/pages'
import { PAGES, tokensOf } from './manual'

const sourceIn = (...folders) =>
  folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /(?<!\.test)\.(ts|vue)$/.test(file))
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n')

const linksIn = (page) =>
  [...tokensOf(page, 'link'), ...tokensOf(page, 'image')]
    .map(({ href }) => href)
    .filter((href) => !/^https?:/.test(href))

const fileOf = (link, from) => join(dirname(from), placeOf(link, basename(from)).page)

function isDead(link, from) {
  const [file, { anchor }] = [fileOf(link, from), placeOf(link)]
  if (!existsSync(file)) return true
  return !!anchor && !tokensOf(file, 'heading').some(({ text }) => anchorOf(text) === anchor)
}

test('a missing page and a missing heading are both dead links', () => {
  const links = ['gone.md', 'travel.md#gone', '#gone', 'rewinding.md#watchers', '#what-looks-wrong']
  expect(links.filter((link) => isDead(link, 'docs/panel.md'))).toEqual(links.slice(0, 3))
})

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  expect(linksIn(page).filter((link) => isDead(link, page))).toEqual([])
})

test('the README leads to every page, and every picture is used', () => {
  const reached = (from) => from.flatMap((page) => linksIn(page).map((link) => fileOf(link, page)))
  const pictures = readdirSync('docs/images').map((name) => join('docs/images', name))
  expect(reached(['README.md'])).toEqual(
    expect.arrayContaining(PAGES.slice(1).map((page) => join(page))),
  )
  expect(reached(PAGES)).toEqual(expect.arrayContaining(pictures))
})

test('the panel’s links lead to headings in the pages that it holds', () => {
  const links = sourceIn('panel').match(/(?<=["'])[\w-]+\.md[^"']*/g)
  expect(links.length).toBeGreaterThan(10)
  expect(
    links.filter((link) => !inPanel.has(placeOf(link).page) || isDead(link, 'docs/panel.md')),
  ).toEqual([])
})

// The tutorial's own test presses the controls that it names.
test('each control that the manual names in bold is in the product', () => {
  const source = sourceIn('panel', 'model/queries', 'examples')
  const names = [...inPanel.keys()]
    .filter((page) => page !== 'tutorial.md')
    .flatMap((page) => tokensOf(`docs/${page}`, 'strong'))
    .map(({ text }) => text.replace(/…$/, ''))
  const isLabel = (name) => new RegExp(`(^|['"\`>]) *${name}(…|['"\`<]|$| “)`, 'm').test(source)
  expect(names.length).toBeGreaterThan(50)
  expect(names.filter((name) => !isLabel(name))).toEqual([])
})
