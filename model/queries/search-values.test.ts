import { expect, test } from 'vitest'
import Treeline from '../../runtime/index'
import { scripted } from '../../runtime/testing'
import { finish } from '../job'
import { MOST_MATCHES, searchValues } from './search-values'

function search(state, text) {
  const view = scripted(Treeline, () => state)
    .replica()
    .at(0)
  return finish(searchValues(view, view.root, [], text)).map(({ label }) => label)
}

test('an object that is held in two places is found in both', () => {
  const plant = { about: { name: 'Fern' } }
  expect(search({ items: [plant], cart: { lines: [{ plant }] } }, 'fern')).toEqual([
    'items[0].about.name',
    'cart.lines[0].plant.about.name',
  ])
})

test('no way passes through an object twice', () => {
  const parent = { name: 'fern', children: [] }
  parent.children.push({ parent })
  expect(search({ parent }, 'fern')).toEqual(['parent.name'])
})

test('objects that all point at each other do not make it run for ever', () => {
  const all = Array.from({ length: 60 }, () => ({ name: 'fern' }))
  for (const each of all) each.others = [...all]
  expect(search({ all }, 'fern')).toHaveLength(MOST_MATCHES)
})
