import { expect, test } from 'vitest'
import { addressToKeep } from './addresses'

test.each([
  ['/find?q=fern&page=2&empty=', '/find?q=…&page=…&empty='],
  ['/reset?abc123', '/reset?…'],
  ['https://me:p@ss@shop.test/@me', 'https://shop.test/@me'],
  ['/#/books?q=fern', '/#/books?q=…'],
  ['/back#access_token=abc&state=1', '/back#access_token=…&state=…'],
  ['/help#install', '/help#install'],
  ['data:text/plain,secret', 'data:…'],
])('%s is kept as %s', (address, kept) => {
  expect(addressToKeep(address, false)).toBe(kept)
})

test('query values are kept on request, and a password is not', () => {
  expect(addressToKeep('//me:pw@shop.test/?q=fern', true)).toBe('//shop.test/?q=fern')
})
