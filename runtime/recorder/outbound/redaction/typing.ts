/** What the user has typed into fields for passwords, cards and one-time codes. It never leaves the page. */
import { kindOfName } from '../../../../model/redaction/defaults'
import { attempt } from '../../../../model/attempt'

/** When a value that equals a keystroke is taken to come from its field, by `performance.now()`. */
interface Span {
  from: number
  to: number
}

const EVENTS = ['input', 'change', 'focusin', 'focusout', 'pointerdown', 'submit']
/** Heard after the app's own listeners. */
const LATE_EVENTS = ['input', 'keyup']
const SECRET_FIELD = /(^| )((current|new)-password|one-time-code|cc-(number|csc|exp[\w-]*))( |$)/
const MOST_KEYSTROKES = 2000
/** One or two characters are too common to stay secret, so they do only while the app takes them in. */
const SHORT = { length: 2, ms: 1000 }
/** A keystroke that other data may equal, as the role `admin` does the start of `admin123`. */
const COMMON = /^(.{0,4}|[A-Za-z][a-z]{0,6})$/

/** With no time, whether it ever was. Times in the history are rounded to a microsecond. */
export const wasHeld = (span: Span | undefined, at: number | undefined): boolean =>
  !!span && (at === undefined || (at >= span.from - 0.001 && at <= span.to + 0.001))

class Typing {
  /** Each text that such a field has held. */
  keystrokes = new Map<string, Span>()
  /** What the user left in a field, or sent. */
  readonly finished = new Set<string>()
  /** A field stays secret when the app shows its password as text. */
  private readonly fields = new WeakSet<Element>()
  /** The field that is being typed in, with the spans that end when the user leaves it. */
  private run: { field: HTMLInputElement; text: string; from: number; spans: Span[] } | undefined
  private recorders = 0

  get unfinished(): string | undefined {
    return this.run?.text
  }

  /** Listens until each recorder has called what this returns. */
  listen(): () => void {
    if (typeof window === 'undefined' || typeof document === 'undefined') return () => {}
    const target = window
    const each = (method: 'addEventListener' | 'removeEventListener'): void => {
      for (const type of EVENTS) target[method](type, this.hear, true)
      for (const type of LATE_EVENTS) target[method](type, this.hearLate)
    }
    each('addEventListener')
    if (this.recorders++ === 0) attempt(() => this.readFields())
    return () => {
      if (--this.recorders > 0) return
      each('removeEventListener')
      this.run = undefined
      this.keystrokes = new Map()
      this.finished.clear()
    }
  }

  private readonly hear = (event: Event): void => {
    attempt(() => {
      const field = event.composedPath()[0]
      if (event.type === 'input' || event.type === 'change') {
        if (field instanceof HTMLInputElement && this.isSecret(field)) this.type(field)
        if (event.type === 'input') return
      }
      this.finish()
      if (event.type === 'focusin' || event.type === 'pointerdown') this.readFields()
    })
  }

  private readonly hearLate = (): void => this.run && this.read(this.run.field)

  /** For what the browser or a script has filled in, and before a click can change a field's type. */
  private readFields(): void {
    for (const field of document.querySelectorAll<HTMLInputElement>('input[type=password]')) {
      this.fields.add(field)
      if (!this.finished.has(field.value)) this.type(field)
      this.finish()
    }
  }

  isSecret(field: HTMLInputElement): boolean {
    const isMarked =
      field.type === 'password' ||
      SECRET_FIELD.test(field.getAttribute('autocomplete') ?? '') ||
      (!['checkbox', 'radio', 'range', 'file'].includes(field.type) && !!kindOfName(field.name))
    if (isMarked) this.fields.add(field)
    return this.fields.has(field)
  }

  /** Call with a field whose value the app may have filled in or rewritten, as it does to space a card's number. */
  read(field: HTMLInputElement): void {
    if (!field.value || !this.recorders) return
    if (this.run?.field === field) this.keep(field.value)
    else if (this.isSecret(field)) this.finished.add(field.value)
  }

  private type(field: HTMLInputElement): void {
    const { run } = this
    const text = field.value
    // The app has emptied the field, or the user types over all of it.
    if (run && (run.field !== field || text.length < run.text.length - 1)) this.finish()
    if (!text) return
    this.run ??= { field, text, from: performance.now(), spans: [] }
    this.keep((this.run.text = text))
  }

  private keep(text: string): void {
    const { keystrokes } = this
    const { from, spans } = this.run!
    const span = { from: keystrokes.get(text)?.from ?? from, to: Infinity }
    if (COMMON.test(text)) spans.push(span)
    keystrokes.delete(text)
    keystrokes.set(text, span)
    if (keystrokes.size > MOST_KEYSTROKES) keystrokes.delete(keystrokes.keys().next().value!)
  }

  private finish(): void {
    if (!this.run) return
    const { text, spans } = this.run
    const now = performance.now()
    for (const span of spans) span.to = now
    this.keystrokes.get(text)!.to = text.length > SHORT.length ? Infinity : now + SHORT.ms
    this.finished.add(text)
    this.run = undefined
  }
}

export const typing = new Typing()
