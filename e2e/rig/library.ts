/** What tests do in the Pinia example. */
import { expect } from '@playwright/test'
import { MEMBER } from '../../examples/pinia/mock/routes'

export { MEMBER }

/** Signs in from any view of `app`, a page or a frame, and gives the book club's reviews. */
export async function signIn(app) {
  await app.getByRole('link', { name: 'Sign in' }).click()
  await app.getByLabel('Email').fill(MEMBER.email)
  await app.getByLabel('Password').fill(MEMBER.password)
  await app.getByRole('button', { name: 'Sign in' }).click()
  const reviews = app.getByRole('list', { name: 'Reviews' }).getByRole('listitem')
  await expect(reviews).toHaveCount(6)
  return reviews
}

/** Keeps the next request to a matching address waiting, and gives the function that lets it go. */
export async function holdRequest(page, address) {
  let release
  const released = new Promise((resolve) => (release = resolve))
  await page.route(address, (route) => released.then(() => route.continue()), { times: 1 })
  return release
}

/** Changes for `serveLibraryCopy`, which plant a bug behind the login. Swap the texts to fix it. */
export const BUGS = {
  /** Click Gothic and then Romance: the slower answer stays. */
  race: ['stores/club.ts', 'if (chosen !== genre.value) return', '// Any answer is shown.'],
  /** Reply on The Moonstone, whose review has no text. */
  error: ['views/ClubView.vue', 'review.text?.trim()', 'review.text!.trim()'],
}
