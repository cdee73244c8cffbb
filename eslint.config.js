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
  'bench/chromium/**',
  'e2e/**',
  'tests/**',
]
const features = ['modules', 'resolver', 'map', 'problems', 'timeline', 'state', 'travel', 'files']

const forbid = (target, from, message, except) => ({ target, from, message, except })
const zones = [
  forbid('./model', ['./runtime', './extension', './panel'], 'Imports point toward model/.'),
  forbid('./runtime', ['./extension', './panel'], 'The runtime ships without the extension.'),
  forbid('./panel', ['./runtime'], 'The panel knows the page through model/ alone.'),
  forbid(
    './runtime/store',
    ['./runtime/recorder', './runtime/agent', './runtime/sources'],
    'The store offers a seam and does not know who uses it.',
  ),
  ...features.map((feature) =>
    forbid(
      `./panel/${feature}`,
      features.filter((other) => other !== feature).map((other) => `./panel/${other}`),
      'Panel features meet through the selection, not through each other.',
    ),
  ),
]

const noPackages = (names, message) => ({
  'no-restricted-imports': ['error', { paths: names.map((name) => ({ name, message })) }],
})
const noGlobals = (names, message) => ({
  'no-restricted-globals': ['error', ...names.map((name) => ({ name, message }))],
})

export default ts.config(
  { ignores: ['dist', 'release', '.cache', 'test-results', 'playwright-report'] },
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
    files: ['{model,runtime,extension,panel}/**/*.{ts,vue}'],
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.vue', '.js'] })],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/explicit-module-boundary-types': [
        'error',
        { allowArgumentsExplicitlyTypedAsAny: true },
      ],
    },
  },
  {
    files: ['model/**'],
    ignores: tests,
    rules: {
      ...noPackages(['vue'], 'model/ is pure TypeScript.'),
      ...noGlobals(['window', 'document'], 'model/ is pure TypeScript.'),
    },
  },
  {
    files: ['runtime/{recorder,writes,agent,vue}/**', 'runtime/sources/{vuex,pinia}/**'],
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
