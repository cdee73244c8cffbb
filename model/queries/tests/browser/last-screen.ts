/** Checks of the text that the end of a session changed on the screen. */
import type { Recording } from '../../../replica/recording'
import { isHidden, screenAt, squeezed, textOf, type ScreenTree } from '../../screen/tree'
import { literal } from './code'

const MOST_CHECKS = 4
const LONGEST = 100

/** A frame's text is out of a locator's reach, and a field's is its first value. */
function textsOf(tree: ScreenTree): string[] {
  if (isHidden(tree) || tree.tag === 'iframe' || tree.tag === 'textarea') return []
  const text = squeezed(tree.text ?? '')
  return text ? [text] : tree.children.flatMap(textsOf)
}

function screenBefore(recording: Recording, until: number): ScreenTree | undefined {
  const frame = recording.screen.lastWhile(({ time }) => time < until)
  return frame && screenAt(recording, { seq: frame.after, frame: frame.number })
}

/** Playwright reads hidden text too, so only a text that the other screen lacks altogether proves a change. */
function onlyIn(screen: ScreenTree | undefined, other: ScreenTree | undefined): string[] {
  const [texts, all] = [screen ? textsOf(screen) : [], other ? textOf(other) : '']
  const isNew = (text: string): boolean => !all.includes(text)
  const chosen: string[] = []
  for (const text of new Set(texts)) {
    if (chosen.length === MOST_CHECKS) break
    // A long text is checked by its start or its end, whichever has changed.
    const part = [text.slice(0, LONGEST), text.slice(-LONGEST), text].find(isNew)
    if (part && !text.includes('[redacted')) chosen.push(part)
  }
  return chosen
}

/** `steps` are the times of the inputs. It looks back to the last one after which any text changed. */
export function screenChecks(recording: Recording, steps: number[], until: number): string[] {
  const last = screenBefore(recording, until)
  if (!last) return []
  for (const time of [-Infinity, ...steps.slice(-10)].reverse()) {
    const earlier = screenBefore(recording, time)
    const checks = [
      ...onlyIn(last, earlier).map((text) => `toContainText(${literal(text)})`),
      ...onlyIn(earlier, last).map((text) => `not.toContainText(${literal(text)})`),
    ]
    if (checks.length)
      return checks
        .slice(0, MOST_CHECKS)
        .map((check) => `await expect(page.locator('body')).${check}`)
  }
  return []
}
