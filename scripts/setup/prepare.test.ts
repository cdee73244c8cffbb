import { expect, test } from 'vitest'
import { isSupportedNode } from './prepare.js'

test('only the versions of Node that the tools run on pass', () => {
  const versions = [
    '18.20.0',
    '20.18.3',
    '20.19.0',
    '21.7.0',
    '22.12.0',
    '22.13.0',
    '23.11.0',
    '24.0.0',
  ]
  expect(versions.filter(isSupportedNode)).toEqual(['20.19.0', '22.13.0', '24.0.0'])
})
