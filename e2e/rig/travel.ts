/** Looking at the past and rewinding to it, as a user does. */
import { writeFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'
import { PNG } from 'pngjs'

/** From now until the app is back in the present, steps rewind it. Takes a rig, or the panel's frame. */
export async function rewind(panel) {
  for (const name of ['Rewind the app', 'Rewind']) {
    if (panel.getByRole) await panel.getByRole('button', { name, exact: true }).click()
    else await panel.click(`//button[normalize-space()="${name}"]`)
  }
}

/** The recorded screen, over a page or in a panel. */
export const pastScreen = (where) => where.frameLocator('iframe[title="The recorded screen"]')

export const slider = (panel) => panel.getByRole('slider', { name: 'Time travel' })

/** The share of pixels that differ visibly. */
export function difference(one, other) {
  const [a, b] = [one, other].map((picture) => PNG.sync.read(picture).data)
  if (a.length !== b.length) return 1
  let differing = 0
  for (let at = 0; at < a.length; at += 4)
    if ([0, 1, 2].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > 16)) differing++
  return differing / (a.length / 4)
}

/** The page, without what Treeline puts over it. */
export async function photograph(page) {
  const ours = page.locator('treeline-sign, treeline-overlay')
  const setOpacity = (opacity) =>
    ours.evaluateAll((hosts, value) => {
      for (const part of hosts.flatMap((host) => [...host.shadowRoot.querySelectorAll('div')]))
        part.style.opacity = value
    }, opacity)
  await setOpacity('0')
  // Playwright hides the caret by changing the style of each field, which would be recorded.
  const picture = await page.screenshot({ caret: 'initial' })
  await setOpacity('')
  return picture
}

/** Does each step, and gives its picture and its position once both have stood still. */
export async function takeSteps(page, panel, steps) {
  const taken = []
  for (const step of steps) {
    await step()
    let last
    const isStill = async () => {
      const before = last
      last = { position: await slider(panel).getAttribute('max'), picture: await photograph(page) }
      return before?.position === last.position && difference(before.picture, last.picture) < 0.0001
    }
    await expect.poll(isStill, { intervals: [300] }).toBe(true)
    taken.push(last)
  }
  return taken
}

/** Looks at each step but the last, which is the present, backwards and then forwards. */
export async function expectLooksToMatch(page, panel, taken, most = 0.0002) {
  await page.mouse.move(900, 5)
  const past = [...taken.entries()].slice(0, -1)
  for (const [step, { position, picture }] of [...past.toReversed(), ...past.slice(1)]) {
    await slider(panel).fill(position)
    await expect(page.locator('treeline-look')).toBeVisible()
    let look
    await expect
      .poll(async () => difference(picture, (look = await photograph(page))), `step ${step}`)
      .toBeLessThan(most)
      .catch((error) => {
        writeFileSync(test.info().outputPath('then.png'), picture)
        writeFileSync(test.info().outputPath('look.png'), look)
        throw error
      })
  }
}
