import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import { createNodeResolver, importX } from 'eslint-plugin-import-x'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

const tests = [
  '**/*.test.ts',
  '**/*.test-d.ts',
  '**/*.spec.ts',
  '**/testing/**',
  'runtime/suite/**',
  'bench/chromium/**',
  'e2e/**',
  'tests/**',
]
const features = ['modules', 'resolver', 'map', 'problems', 'timeline', 'state', 'travel', 'files']

const forbid = (target, from, message, except) => ({ target, from, message, except })

/** Each name may import only those before it. Names in one list may not import each other. */
function layers(base, order) {
  return order.flatMap((layer, index) =>
    [layer].flat().flatMap((name) => {
      const above = order
        .slice(index)
        .flat()
        .filter((other) => other !== name)
      const from = above.map((other) => `./${base}/${other}`)
      return from.length
        ? forbid(
            `./${base}/${name}`,
            from,
            `${base}/${name} lies below that. See docs/architecture.md.`,
          )
        : []
    }),
  )
}

const zones = [
  forbid('./model', ['./runtime', './extension', './panel'], 'Imports point toward model/.'),
  forbid('./runtime', ['./extension', './panel'], 'The runtime ships without the extension.'),
  forbid('./panel', ['./runtime'], 'The panel knows the page through model/ alone.', [
    './screen/player',
  ]),
  forbid('./tools', ['./extension', './panel'], 'The tools serve the panel as a built page.'),
  forbid('./tools', ['./runtime'], 'The tools run in Node, and only read recordings.', [
    './open-recording.ts',
  ]),
  ...['model', 'runtime', 'extension', 'panel'].map((name) =>
    forbid(`./${name}`, ['./tools'], 'The tools run in Node.'),
  ),
  ...layers('tools', [['server', 'transform'], ['vite', 'cli'], 'nuxt']),
  ...layers('model', ['format', ['paths', 'replica'], 'messages', 'queries']),
  ...layers('runtime', [
    'vue',
    'shadow',
    ['store', 'recorder'],
    'events',
    'screen',
    'page',
    ['sources', 'agent'],
    'record.ts',
    ['attach', 'vue-devtools', 'track.ts'],
    ['development.ts', 'vite-client'],
    'index.ts',
  ]),
  ...layers('runtime/recorder', [
    'mode.ts',
    'source.ts',
    'history',
    'context',
    'capture',
    'stores',
    'travel',
    'rewrite',
    'recorder.ts',
  ]),
  ...layers('runtime/recorder', ['history', ['capture', 'outbound'], 'recorder.ts']),
  ...layers('runtime/recorder', [['travel', 'outbound'], 'rewrite']),
  forbid(
    './runtime/sources',
    ['./runtime/recorder'],
    'A source knows the recorder through its contract alone.',
    ['./source.ts', './arguments.ts', './awaited.ts'],
  ),
  forbid(
    './panel/page',
    features.map((feature) => `./panel/${feature}`),
    'The features draw what panel/page offers, and it knows none of them.',
  ),
  ...features.map((feature) =>
    forbid(
      `./panel/${feature}`,
      features.filter((other) => other !== feature).map((other) => `./panel/${other}`),
      'Panel features meet through panel-state.ts, not through each other.',
    ),
  ),
]

const noPackages = (names, message) => ({
  'no-restricted-imports': ['error', { paths: names.map((name) => ({ name, message })) }],
})
const noGlobals = (names, message) => ({
  'no-restricted-globals': ['error', ...names.map((name) => ({ name, message }))],
})

const INSIDES = '/^(__v_|__vue|_rawValue$|_value$|_dirty|_vnode$)/'
const vueInsides = [`Identifier[name=${INSIDES}]`, `Literal[value=${INSIDES}]`].map((selector) => ({
  selector,
  message: 'Only runtime/vue may lean on Vue’s insides.',
}))
const kindTests = [
  'BinaryExpression[operator=/==?$/]',
  'SwitchCase',
  'CallExpression[callee.property.name="includes"]',
].map((test) => ({
  selector: `${test} > Literal[value=/^(vuex|pinia)$/]`,
  message: 'Ask what a source can do, with lacksOf, and not which one it is.',
}))

export default ts.config(
  {
    ignores: ['dist', 'release', '.cache', 'test-results', 'playwright-report'],
  },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: {
      globals: { ...globals.browser, ...globals.node },
      parserOptions: { parser: ts.parser },
    },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['{model,runtime,extension,panel,tools}/**/*.{ts,vue}'],
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.vue'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'], 'vue-eslint-parser': ['.vue'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.vue', '.js'] })],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'no-restricted-syntax': ['error', ...vueInsides, ...kindTests],
      '@typescript-eslint/explicit-module-boundary-types': [
        'error',
        { allowArgumentsExplicitlyTypedAsAny: true },
      ],
    },
  },
  // Nuxt imports these names by itself.
  { files: ['e2e/nuxt-app/**'], rules: { 'no-undef': 'off' } },
  { files: ['runtime/vue/**'], rules: { 'no-restricted-syntax': ['error', ...kindTests] } },
  { files: ['runtime/sources/*.ts'], rules: { 'no-restricted-syntax': ['error', ...vueInsides] } },
  {
    files: ['model/**'],
    ignores: tests,
    rules: {
      ...noPackages(['vue'], 'model/ is pure TypeScript.'),
      ...noGlobals(['window', 'document'], 'model/ is pure TypeScript.'),
    },
  },
  {
    files: [
      'runtime/{recorder,writes,events,page,agent,vue}/**',
      'runtime/sources/{vuex,pinia}/**',
    ],
    ignores: tests,
    rules: noPackages(['vue', 'vuex', 'pinia'], 'This code is injected beside the page’s own Vue.'),
  },
  {
    files: ['panel/**'],
    ignores: ['panel/shells/**', ...tests],
    rules: {
      ...noPackages(['webextension-polyfill'], 'Only a shell may touch an extension API.'),
      ...noGlobals(['chrome', 'browser'], 'Only a shell may touch an extension API.'),
    },
  },
  {
    files: tests,
    rules: { '@typescript-eslint/no-explicit-any': 'off', 'vue/one-component-per-file': 'off' },
  },
)
