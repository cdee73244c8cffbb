import { win32 } from 'node:path'
import { expect, test } from 'vitest'
import { pathsOf } from './editor'

const project = { root: 'C:\\shop', served: 'C:\\shop\\app', base: '/' }
const paths = (path) => pathsOf(`http://localhost${path}`, project, win32)

test('on Windows, no address leads to a path outside the root, such as a network share', () => {
  expect(paths('/src/a.js?t=1')).toEqual(['C:\\shop\\app\\src\\a.js'])
  expect(paths('/@fs/C:/shop/lib/a.js')).toContain('C:\\shop\\lib\\a.js')
  const outside = [
    '//files/share/a.js',
    '/%5Cfiles%5Cshare%5Ca.js',
    '//%3F/UNC/files/a.js',
    '/D:/a.js',
  ]
  for (const path of outside.flatMap((each) => [each, `/@fs${each}`]))
    for (const found of paths(path)) expect(found, path).toMatch(/^C:\\shop\\/)
  expect(paths('/..%5C..%5Ca.js')).toEqual([])
})
