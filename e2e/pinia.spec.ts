/** The panel's questions on the Pinia example, in the real DevTools. Pinia has no paths to resolve. */
import { readFileSync } from 'node:fs'
import { openRecording } from '../runtime/devtools'
import { choose, download, expect, row, test as base } from './rig'
import { BUGS, holdRequest, MEMBER, signIn } from './rig/library'
import { serveLibraryCopy } from './rig/shop-copy'

const test = base.extend({
  async library({ page, site, open }, use) {
    await page.goto(site.library)
    const opened = await open()
    await expect(page.getByRole('heading', { name: 'Frankenstein' })).toBeVisible()
    await expect(row(opened.panel, 'Timeline', 'catalog/search')).toBeVisible()
    await use({ ...opened, details: opened.panel.getByRole('region', { name: 'Details' }) })
  },
})

async function borrowAndRead(page, times) {
  await page.getByRole('button', { name: 'Borrow Frankenstein' }).click()
  await page.getByRole('link', { name: 'My shelf (1)' }).click()
  for (let time = 0; time < times; time++)
    await page.getByRole('button', { name: 'Read 50 pages' }).click()
}

test('Pinia: what did this action do?', async ({ page, library: { panel, details } }) => {
  const answer = await holdRequest(page, /api\/loans/)
  await page.getByRole('button', { name: 'Borrow Dracula' }).click()
  const borrow = row(panel, 'Timeline', 'shelf/borrow')
  await expect(borrow).toContainText('pending')
  await borrow.click()
  answer()
  await expect(borrow).toContainText('failed')
  await expect(details).toContainText('Error: Every copy of Dracula is on loan.')
  // The second write came after the await, and is the action's too.
  await expect(row(panel, 'Changes', '')).toHaveText([
    /\+\s*#9\s*shelf\.asking\[0\]\s*6/,
    /−\s*#10\s*shelf\.asking\[0\]\s*6/,
  ])
})

test('Pinia: what did this entry change, and why did this getter run again?', async ({
  page,
  library: { panel, details },
}) => {
  await borrowAndRead(page, 2)
  await row(panel, 'Timeline', 'read 50 → 100').click()
  await expect(row(panel, 'Changes', '')).toHaveText([/shelf\.loans\[0\]\.read\s*50\s*→\s*100/])
  await expect(details).toContainText(/shelf\/goalShare\s*0\.25\s*→\s*0\.5/)

  await row(panel, 'Modules', /^shelf/).click()
  await row(panel, 'Getters', /^goalShare/).click()
  await expect(details).toContainText(/shelf\/read\s+changed\s+the getter\s+shelf\/pagesRead/)
  // Borrowing left the pages read at 0, so it is no reason.
  await expect(details).not.toContainText(/shelf\/borrow\s+changed/)
  await details.getByRole('button', { name: 'shelf/pagesRead' }).first().click()
  await expect(details).toContainText(/it gave\s*100.*changed\s+shelf\.loans\[0\]\.read/)
})

test('Pinia: who wrote this value?', async ({ page, library: { panel } }) => {
  const answer = await holdRequest(page, /text=e&/)
  await page.getByLabel('Search').fill('e')
  await page.getByLabel('Search').fill('emma')
  await expect(page.getByText('Page 1 of 1')).toBeVisible()
  answer()
  await expect(page.getByText('Page 1 of 3')).toBeVisible()

  await row(panel, 'Modules', /^catalog/).click()
  await row(panel, 'State', /^total: ?20/).dblclick()
  await expect(row(panel, 'Writers', '')).toHaveText([
    /race\s*= 20\s*in catalog\/search/,
    /= 1\s*in catalog\/search/,
    /= 20\s*in catalog\/search/,
    /catalog\s*= 0/,
  ])
})

test('Pinia: which line called this?', async ({ page, library: { panel } }) => {
  await choose(panel, 'Recorder settings', 'Record traces')
  await row(panel, 'Timeline', 'catalog/search').click()
  await panel.getByRole('tab', { name: 'Trace' }).click()
  await expect(panel.getByText('Traces were off when this ran')).toBeVisible()
  await page.getByRole('button', { name: 'Borrow Frankenstein' }).click()
  await row(panel, 'Timeline', 'shelf/borrow').click()
  const site = panel.getByRole('listitem').filter({ hasText: 'call site' })
  await expect(site).toContainText(/BorrowButton\.vue:\d+.*await shelf\.borrow\(props\.book\)/)
  await row(panel, 'Timeline', 'loans +').click()
  await expect(site).toContainText(/stores\/shelf\.ts:\d+.*loans\.value\.push/)
})

test('Pinia: how do I hand this bug to someone?', async ({ page, library: { panel } }) => {
  await borrowAndRead(page, 1)
  const read = row(panel, 'Timeline', 'shelf/read')
  await expect(read).toBeVisible()
  const file = await download(panel, () => choose(panel, 'Export', 'Export the recording'))
  expect(file.name).toBe('library.treeline.json')
  const recording = openRecording(readFileSync(file.path))
  expect(recording.stateAt(recording.entries.at(-1).seq).shelf.loans).toMatchObject([
    { book: { title: 'Frankenstein' }, read: 50 },
  ])

  await choose(panel, read, 'Write a test…')
  const written = await download(panel, () => panel.getByRole('button', { name: 'Save' }).click())
  expect(readFileSync(written.path, 'utf8')).toContain('.read(1, 50)')
})

test('the library signs a member in, posts from its dialog, and plans in a worker', async ({
  page,
  site,
}, info) => {
  const shot = (name) => page.screenshot({ path: info.outputPath(`${name}.png`) })
  await page.goto(`${site.library}#/club`)
  await page.getByLabel('Email').fill(MEMBER.email)
  await page.getByLabel('Password').fill('a wrong one')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toHaveText('That email and password do not match.')
  await page.getByRole('button', { name: 'Show the demo account' }).click()
  await expect(page.getByText(MEMBER.password)).toBeVisible()
  await shot('sign-in')
  const reviews = await signIn(page)

  await page.getByRole('button', { name: 'Reply on The Moonstone' }).click()
  await page.getByLabel('Your review').fill('The butler tells it best.')
  await shot('dialog')
  await page.getByRole('button', { name: 'Post' }).click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await page.reload()
  await expect(reviews.first()).toContainText('The butler tells it best.')

  await page.getByRole('link', { name: 'Catalog' }).click()
  await borrowAndRead(page, 1)
  await expect(page.getByRole('figure')).toContainText('15 pages today, to finish in 14 days')
  const isPainted = (canvas) => canvas.getContext('2d').getImageData(40, 150, 1, 1).data[3] > 0
  expect(await page.locator('canvas').evaluate(isPainted)).toBe(true)
  await shot('shelf')

  await page.evaluate(() => (localStorage.session = JSON.stringify({ token: 'expired' })))
  await page.reload()
  await page.getByRole('link', { name: 'Book club' }).click()
  await expect(page.getByRole('status')).toContainText('Please sign in again.')
  await expect(page.getByLabel('Password')).toBeVisible()
})

test('a race and an uncaught error can be planted behind the login', async ({ page }) => {
  const library = await serveLibraryCopy([BUGS.race, BUGS.error])
  try {
    await page.goto(library.url)
    const reviews = await signIn(page)
    const thrown = page.waitForEvent('pageerror')
    await page.getByRole('button', { name: 'Reply on The Moonstone' }).click()
    expect((await thrown).message).toContain('trim')

    const answer = await holdRequest(page, /genre=Gothic/)
    for (const name of ['Gothic', 'Romance']) await page.getByRole('button', { name }).click()
    await expect(reviews).toHaveText([/Persuasion/])
    answer()
    await expect(reviews).toHaveText([/Frankenstein/, /Dracula/, /Carmilla/])
  } finally {
    await library.close()
  }
})
