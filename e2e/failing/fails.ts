import { expect, test } from '../../runtime/playwright'

test('the cart stays empty', async ({ page, treeline }) => {
  await page.goto(process.env.SHOP)
  await page.getByText('Page 1 of 8').waitFor()
  await page.getByRole('button', { name: /^Add / }).first().click()
  expect((await treeline.entries()).map(({ type }) => type)).not.toContain('cart/ADD')
})
