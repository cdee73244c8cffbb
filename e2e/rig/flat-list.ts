/** Most tests are about entries, so their panel starts on the flat list. Each of these runs in a page. */

export function startFlat() {
  if (!/\/panel\/|__treeline|\/viewer\//.test(location.pathname)) return
  // Just before module scripts run. Any sooner, Chromium may give a `file:` page an empty storage.
  document.addEventListener(
    'readystatechange',
    () => (localStorage['treeline:1:timeline.flat'] ??= 'true'),
    { once: true },
  )
}

/** For a browser that cannot run a script before the panel's own. */
export function turnFlat() {
  const timer = setInterval(() => {
    const button = document.querySelector('[aria-label="Flat list"]')
    if (button?.ariaPressed === 'false') button.click()
    if (button) clearInterval(timer)
  }, 20)
}
