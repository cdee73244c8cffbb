import browser from 'webextension-polyfill'

/** Lights the icon for one tab. The browser dims it again when the tab goes to another page. */
export function showFound(tabId: number): void {
  const path = { 16: '/extension/icons/on-16.png', 32: '/extension/icons/on-32.png' }
  Promise.all([
    browser.action.setIcon({ tabId, path }),
    browser.action.setTitle({ tabId, title: 'Treeline: this page has a store' }),
  ]).catch(() => {
    // The tab has closed.
  })
}
