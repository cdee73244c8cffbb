import { expect, test } from '../../e2e/rig'
import { pause, say } from './rig'

test('a page with no store', async ({ page, context, site }) => {
  const [worker] = context.serviceWorkers()
  await worker.evaluate(() =>
    globalThis.chrome.runtime.onMessage.addListener(
      () => void (globalThis.heard = (globalThis.heard ?? 0) + 1),
    ),
  )
  const timersIn = async (url) => {
    await context.browser().startTracing(page, { categories: ['devtools.timeline'] })
    await page.goto(url)
    await pause(3000)
    const { traceEvents } = JSON.parse(await context.browser().stopTracing())
    return traceEvents.filter(({ name }) => name === 'TimerInstall').length
  }
  const timers = await timersIn(site.plain)
  say(
    'A page with no store',
    `${(await worker.evaluate(() => globalThis.heard)) ?? 0} messages, ${timers} timers`,
  )
  // The same probes on a page that has both, to show that they can see them.
  expect(await timersIn(`${site.lab}?counter=a`)).toBeGreaterThan(0)
  expect(await worker.evaluate(() => globalThis.heard)).toBeGreaterThan(0)
})
