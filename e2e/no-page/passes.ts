import { expect, test } from '../../runtime/playwright'

test('needs no page', ({ browserName }) => expect(browserName).toBe('chromium'))
