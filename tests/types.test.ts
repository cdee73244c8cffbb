import { cpSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import about from '../package.json' with { type: 'json' }
import { CONSUMER, typeCheck, write } from './consumer'

test('what must compile does, what must not does not, and an app can emit declarations', () => {
  cpSync('tests/types', `${CONSUMER}/types`, { recursive: true })
  expect(
    typeCheck('types', {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      outDir: '../emitted',
    }),
  ).toBe('')
})

test('the code written for Vuex compiles against Vuex’s own types too', () => {
  write('real/types/vuex.ts', readFileSync('tests/types/vuex.ts', 'utf8'))
  expect(
    typeCheck('real/types', {
      paths: { vuex: ['../node_modules/vuex/types'], 'vuex/types': ['../node_modules/vuex/types'] },
    }),
  ).toBe('')
})

test('the code written for Vuex compiles on TypeScript 5.3, with our declarations checked too', () => {
  write('old/vuex.ts', readFileSync('tests/types/vuex.ts', 'utf8'))
  // The declarations of Vue 3.5 need a newer compiler themselves.
  const paths = { vue: [resolve('node_modules/vue-3.4')] }
  expect(typeCheck('old', { skipLibCheck: false, types: [], paths }, [], 'typescript-5.3')).toBe('')
})

test('every type that Vuex exports is there, for import and for require', () => {
  const theirs = ['index', 'helpers', 'logger']
    .map((name) => readFileSync(`node_modules/vuex/types/${name}.d.ts`, 'utf8'))
    .join('\n')
  const names = new Set(
    Array.from(
      theirs.matchAll(/^(?:export )?(?:declare )?(?:interface|type|class|const|function) (\w+)/gm),
      ([, name]) => name,
    ),
  )
  names.delete('_default')
  for (const ending of ['mts', 'cts'])
    write(`names/all.${ending}`, `export type { ${[...names]} } from 'vuex'`)
  expect(names.size).toBeGreaterThan(40)
  expect(
    typeCheck('names', {
      module: 'node16',
      moduleResolution: 'node16',
      skipLibCheck: false,
      types: [],
    }),
  ).toBe('')
})

test('a store of 100 modules stays quick to check', () => {
  const count = (length, make) => Array.from({ length }, (_, index) => make(index))
  const leaves = count(
    90,
    (n) => `
    const leaf${n} = defineModule<{ actions: { find(): void } }>()({
      namespaced: true,
      state: () => ({ value${n}: 0 }),
      getters: { twice: (state) => state.value${n} * 2 },
      mutations: { set(state, value: number) { state.value${n} = value } },
      actions: { async load({ commit, dispatch, getters }, id: string) { commit('set', id.length); await dispatch('../find'); return getters.twice } },
    })`,
  )
  const groups = count(
    10,
    (n) =>
      `const group${n} = defineModule({ namespaced: true, modules: { ${count(9, (at) => `leaf${n * 9 + at}`)} }, actions: { find() {} } })`,
  )
  const uses = count(
    90,
    (n) =>
      `export const result${n}: Promise<number> = store.dispatch('group${Math.floor(n / 9)}/leaf${n}/load', 'id')`,
  )
  write(
    'large/store.ts',
    [
      `import { createStore, defineModule } from 'vuex'`,
      ...leaves,
      ...groups,
      `const store = createStore(defineModule({ modules: { ${count(10, (n) => `group${n}`)} } }))`,
      ...uses,
      '// @ts-expect-error',
      `store.commit('group9/leaf89/set', 'text')`,
    ].join('\n'),
  )
  const report = typeCheck('large', {}, ['--extendedDiagnostics'])
  console.log(report.match(/(Instantiations|Check time):.*/g).join(', '))
  expect(report).not.toContain('error')
  // A count, not a time, so that a slow machine cannot fail it.
  expect(Number(/Instantiations: +(\d+)/.exec(report)[1])).toBeLessThan(1_500_000)
})

test('every name and path that the first release exported is still there', () => {
  const released = JSON.parse(readFileSync('tests/released/fixtures/names.json', 'utf8'))
  const lines = Object.entries(released.exports).map(
    ([entry, names]) =>
      `export type { ${names.map((name) => `${name} as ${entry}_${name}`)} } from 'vuex-treeline${entry === 'index' ? '' : `/${entry}`}'`,
  )
  write('released/names.ts', lines.join('\n'))
  expect(typeCheck('released')).toBe('')
  expect(Object.keys(about.exports)).toEqual(expect.arrayContaining(released.paths))
  expect(Object.keys(about.scripts)).toEqual(expect.arrayContaining(released.scripts))
})
