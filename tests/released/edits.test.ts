/** Today's edit dialog with an app that has the first release, whose only edit is of one place. */
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { Editable } from '../../model/queries/edits/editable'
import { textOf } from '../../model/queries/edits/literal'
import { parseLiteral } from '../../model/queries/edits/parse-literal'
import { asFirstRelease, planEdit } from '../../model/queries/edits/plan-edit'
import { locate } from '../../model/replica/reading'
import { keys } from '../../runtime/testing'
import { KINDS, startApp } from './apps'
import * as released from './fixtures/runtime.js'
import { pageWithPanel } from './page'

const page = pageWithPanel()
vi.stubGlobal('window', page.window)
afterAll(() => page.connection.close())

test.each(KINDS)('an edit of a whole %s store keeps its types', async (kind) => {
  const { root, cart } = startApp(kind, released.default)
  onTestFinished(released.record(root, { name: kind }).stop)
  const listed = await page.listed(kind)
  const view = listed.recording.value.at(listed.recording.value.newest)
  const { path, value } = locate(view, keys('cart'))
  const old = new Editable(view, path, value)
  const text = textOf(old.literal).replace('1970', '1971').replace(/\d+n/, '5n')
  for (const step of asFirstRelease(view, planEdit(old, parseLiteral(text).literal)))
    await listed.send({ command: 'edit', ...step })
  expect([cart().at.getUTCFullYear(), cart().prices.get(1)]).toEqual([1971, 5n])
})
