import browser from 'webextension-polyfill'

void browser.devtools.panels.create(
  'Treeline',
  '/extension/icons/on-32.png',
  '/panel/shells/devtools/index.html',
)
