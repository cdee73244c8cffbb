/** What the overlay shows: a floating button, or the panel under a bar of controls. */
import { element } from '../../element'
import { followGestures } from './drag'
import type { On } from './events'
import { readSettings, saveSettings, SIDES, type Settings } from './settings'
import { SHORTCUT } from './shortcut'

/** How long the shortcut is shown in place of a button that was just hidden. */
const NOTE_MS = 3000

const share = (part: number, whole: number): number => Math.min(1, Math.max(0, part / whole))

/** A button that the style sheet draws. */
const iconButton = (className: string, name: string): HTMLButtonElement =>
  element('button', { className: `icon ${className}`, title: name, ariaLabel: name })

interface DockEvents {
  toggle(): void
  /** `isEmpty` may have changed. */
  changed(): void
}

export class Dock {
  private readonly settings = readSettings()
  private readonly button = element('button', {}, 'Treeline')
  private readonly hide = iconButton('cross hide', 'Hide this button')
  private readonly note = element('span', { className: 'note' }, `${SHORTCUT} opens Treeline`)
  private readonly unhide = element('button', {}, 'Show the button')
  private readonly sides = SIDES.map((side) => iconButton(`side ${side}`, `Dock at the ${side}`))
  private readonly close = iconButton('cross', 'Close the panel')
  private readonly tools = element('div', { className: 'tools' })
  private readonly edge = element('button', { className: 'edge', tabIndex: -1, ariaHidden: 'true' })
  private frame: HTMLIFrameElement | undefined
  private isNoteShown = false

  readonly element = element('div', { className: 'dock' })
  /** It lengthens the page, so that what the panel covers can be scrolled into view. */
  readonly room = element('div', { className: 'room' })

  constructor(
    private readonly offersButton: boolean,
    on: On,
    private readonly events: DockEvents,
  ) {
    const { button, hide, note, unhide, sides, close, tools, edge } = this
    const { toggle } = events
    const drop = (): void => this.save({})
    tools.append(element('kbd', {}, SHORTCUT), unhide, ...sides, close)
    this.element.append(element('div', { className: 'bar' }, button, hide, note, tools), edge)
    followGestures(on, button, { drag: (x, y) => this.move(x, y), drop, click: toggle })
    followGestures(on, edge, { drag: (x, y) => this.resize(x, y), drop })
    on(close, 'click', toggle)
    on(hide, 'click', () => this.hideButton())
    on(unhide, 'click', () => this.save({ hidden: false }))
    SIDES.forEach((side, at) => on(sides[at]!, 'click', () => this.save({ side })))
    this.draw()
  }

  get isEmpty(): boolean {
    return !this.frame && !this.isNoteShown && (this.settings.hidden || !this.offersButton)
  }

  /** Shows this panel, or none. */
  hold(frame: HTMLIFrameElement | undefined): void {
    // Taking the frame out closes its session, which returns the app to the present.
    this.frame?.remove()
    this.frame = frame
    if (frame) this.element.append(frame)
    this.draw()
    this.events.changed()
  }

  private move(x: number, y: number): void {
    if (this.frame) return
    const { offsetWidth: width, offsetHeight: height } = this.element
    this.draw({
      x: share(x - width / 2, innerWidth - width),
      y: share(y - height / 2, innerHeight - height),
    })
  }

  private resize(x: number, y: number): void {
    const { side } = this.settings
    if (side === 'bottom') this.draw({ height: share(innerHeight - y, innerHeight) })
    else this.draw({ width: share(side === 'left' ? x : innerWidth - x, innerWidth) })
  }

  private hideButton(): void {
    this.isNoteShown = true
    this.save({ hidden: true })
    setTimeout(() => {
      this.isNoteShown = false
      this.draw()
      if (this.isEmpty) this.events.changed()
    }, NOTE_MS)
  }

  private save(change: Partial<Settings>): void {
    this.draw(change)
    saveSettings(this.settings)
  }

  private draw(change?: Partial<Settings>): void {
    const { side, hidden, ...shares } = Object.assign(this.settings, change)
    const isOpen = !!this.frame
    for (const [name, value] of Object.entries(shares))
      for (const { style } of [this.element, this.room]) style.setProperty(`--${name}`, `${value}`)
    if (isOpen) this.element.dataset.side = side
    else delete this.element.dataset.side
    this.button.setAttribute('aria-expanded', String(isOpen))
    this.button.title = isOpen ? '' : `Open (${SHORTCUT}), or drag to move`
    this.button.hidden = hidden && !isOpen
    this.hide.hidden = hidden || isOpen
    this.note.hidden = !this.button.hidden
    this.unhide.hidden = !hidden
    this.tools.hidden = this.edge.hidden = !isOpen
    this.room.hidden = !isOpen || side !== 'bottom'
    this.sides.forEach((each, at) => each.setAttribute('aria-pressed', String(SIDES[at] === side)))
  }
}
