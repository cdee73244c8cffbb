/** A recorded gesture as Playwright code. Text from the page only ever appears inside a quoted string. */
import type { Gesture, Target } from '../../../events/gesture'
import { STAND_IN } from '../../../redaction/masks'
import { quote } from '../source-text'

/** It needs no escape in an address, a header or JSON, and passes the usual rules for a password. */
export const withStandIns = (text: string): string =>
  text.replace(STAND_IN, (_, name = 'key', number: string) => `Fake-${name}-${number}`)

export const STAND_INS = /\bFake-[a-z]+-\d+/g

export function literal(text: string): string {
  const inner = quote(withStandIns(text)).slice(1, -1)
  return `'${inner.replace(/\\.|'/g, (each) => (each === '\\"' ? '"' : each === "'" ? "\\'" : each))}'`
}

const literals = (texts: string[]): string => `[${texts.map(literal).join(', ')}]`

/** An object of those fields that have code, or nothing. */
export function options(fields: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(fields).filter(([, code]) => code !== undefined)
  return given.length ? `{ ${given.map(([name, code]) => `${name}: ${code}`).join(', ')} }` : ''
}

const call = (name: string, ...codes: string[]): string =>
  `${name}(${codes.filter(Boolean).join(', ')})`

const FINDERS = new Map([
  ['label', 'getByLabel'],
  ['placeholder', 'getByPlaceholder'],
  ['text', 'getByText'],
])

function locatorOf({ css, by = '', role = '', name, exact, nth }: Target): string | undefined {
  const finder = FINDERS.get(by)
  let found
  if (name === undefined || name.includes('[redacted')) found = undefined
  else if (by === 'testId') found = call('getByTestId', literal(name))
  else if (by === 'role')
    found = call('getByRole', literal(role), options({ name: literal(name), exact }))
  else if (finder) found = call(finder, literal(name), options({ exact }))
  if (!found) return css.includes('[redacted') ? undefined : `page.locator(${literal(css)})`
  return `page.${found}${nth === undefined ? '' : nth ? `.nth(${nth})` : '.first()'}`
}

/** One expression. Undefined for a gesture that cannot be repeated. */
export function gestureCode(gesture: Gesture): string | undefined {
  const { action, target, typed, key, modifiers, button, position, from, to } = gesture
  if (action === 'back') return 'page.goBack()'
  if (action === 'forward') return 'page.goForward()'
  if (action === 'press' && key)
    return `page.keyboard.press(${literal([...(modifiers ?? []), key].join('+'))})`
  if (action === 'drag' && from && to)
    return `replay.drag([${from.join(', ')}], [${to.join(', ')}])`
  const locator = target && locatorOf(target)
  if (!locator) return undefined
  if (action === 'hover') return `${locator}.hover()`
  if (action === 'fill' && typed !== undefined) return `${locator}.fill(${literal(typed)})`
  if (action === 'select' && gesture.options) {
    const [only, ...more] = gesture.options
    const chosen = only === undefined || more.length ? literals(gesture.options) : literal(only)
    return `${locator}.selectOption(${chosen})`
  }
  if (action !== 'click' && action !== 'dblclick') return undefined
  const how = options({
    button: button ? literal(button === 1 ? 'middle' : 'right') : undefined,
    modifiers: modifiers && literals(modifiers),
    position: position && options({ x: position[0], y: position[1] }),
  })
  return `${locator}.${action}(${how})`
}
