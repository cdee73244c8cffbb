/**
 * Does what docs/tutorial.md says, on a copy of its app. In a numbered step, each name in bold and
 * each piece of code is the object of the verb before it. A diff is applied to the file named above it.
 */
import { readFileSync } from 'node:fs'
import { marked } from 'marked'
import { findBrowser } from '../scripts/browsers.js'
import { expect, row, test } from './rig'
import { checkoutCopy } from './rig/checkout-copy'
import { hideAutomation } from './rig/person'
import { pastScreen } from './rig/travel'
import { typeAtOnce } from './rig/typing'

function verbsFor(page, app) {
  const panel = page.frameLocator('iframe[title=Treeline]')
  const textOf = async (element) => (await element.innerText()).replace(/\s+/g, ' ')
  const controlIn = (root, name) =>
    root.getByRole('button', { name, exact: true }).or(root.getByRole('tab', { name, exact: true }))
  return {
    async open(label) {
      const address = new RegExp(`${label}: +(http\\S+)`)
      await expect.poll(() => app.printed, { timeout: 90_000 }).toMatch(address)
      await page.goto(address.exec(app.printed)[1])
    },
    async click(name) {
      // The panel first, as it lies over the page's own sign for the past.
      const choices = [controlIn(panel, name), controlIn(page, name)]
      await expect(async () => {
        const shown = await Promise.all(choices.map((each) => each.isVisible()))
        expect(shown, name).toContain(true)
        await choices[shown.indexOf(true)].click()
      }).toPass({ timeout: 20_000 })
    },
    async type(text) {
      const answers = [...text].map((_, at) =>
        page.waitForEvent('requestfinished', (request) =>
          request.url().endsWith(`text=${text.slice(0, at + 1)}`),
        ),
      )
      await page.getByLabel('Search').evaluate(typeAtOnce, text)
      await Promise.all(answers)
      await page.evaluate(() => new Promise((idle) => requestIdleCallback(idle)))
    },
    follow: (label) => panel.getByText(label).getByRole('button').first().click(),
    select: (text) => row(panel, 'Timeline', text).last().click(),
    expand: (text) => row(panel, 'Timeline', text).last().locator('.tree-arrow').click(),
    'page shows': (text) =>
      expect
        .poll(async () => {
          const shown = (await page.locator('treeline-look').count()) ? pastScreen(page) : page
          return Promise.all((await shown.locator('#app > *').all()).map(textOf))
        })
        .toContain(text),
    'panel says': (text) => expect.poll(() => textOf(panel.getByRole('main'))).toContain(text),
  }
}

async function follow(step, page, verbs) {
  const pattern = new RegExp(`\\b(${Object.keys(verbs).join('|')})\\b`, 'gi')
  let verb
  for (const { type, text } of step.tokens[0].tokens) {
    if (type !== 'text') {
      expect(verb, `a verb for “${text}”`).toBeDefined()
      await verb(text)
    } else {
      if (text.includes('reload the page')) await page.reload()
      verb = verbs[text.match(pattern)?.at(-1).toLowerCase()] ?? verb
    }
  }
}

/** A command succeeds, unless its comment says that it fails. */
async function runLine(app, line, page) {
  const [command, comment] = line.split(' # ')
  const env = { APP_URL: page.url(), TREELINE_CHROMIUM: findBrowser('chromium') }
  const { code = 0, stdout, stderr } = await app.run(command, env)
  expect(code, stdout + stderr).toBe(comment === 'fails' ? 1 : 0)
  if (code) expect(stdout).toContain('erased what a later call wrote')
}

const sideOf = (diff, without) =>
  diff
    .split('\n')
    .filter((line) => line[0] !== without)
    .map((line) => line.slice(1))
    .join('\n')

test.use({ look: { steps: true } })

test('the tutorial finds, fixes and replays its bugs', async ({ page, errors }) => {
  test.slow()
  page.on('pageerror', (error) => errors.push(error.stack))
  await hideAutomation(page)
  const app = checkoutCopy('examples/search')
  const verbs = verbsFor(page, app)
  let file
  try {
    for (const block of marked.lexer(readFileSync('docs/tutorial.md', 'utf8'))) {
      const { type, lang, text, items } = block
      if (type === 'paragraph') file = /`(examples\/.+?)`/.exec(text)?.[1]
      if (lang === 'js') expect(app.read(file)).toContain(text)
      if (lang === 'diff') app.edit(file, sideOf(text, '+'), sideOf(text, '-'))
      // The checkout is installed already.
      if (lang === 'sh' && !app.printed) app.start(text.replace('npm install\n', ''))
      else if (lang === 'sh') for (const line of text.split('\n')) await runLine(app, line, page)
      for (const step of items ?? []) await test.step(step.text, () => follow(step, page, verbs))
    }
    expect(app.edited).toHaveLength(2)
  } finally {
    await app.close()
  }
})
