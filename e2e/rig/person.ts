/** Lets the page take the browser for a person's, which gets the overlay's button. */
export const hideAutomation = (page) =>
  page.addInitScript(() => Object.defineProperty(navigator, 'webdriver', { value: false }))
