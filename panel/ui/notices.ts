import { shallowRef } from 'vue'

export interface Notice {
  kind: 'info' | 'error'
  text: string
}

const INFO_MS = 3000
const MOST_NOTICES = 3

export const notices = shallowRef<readonly Notice[]>([])

function show(notice: Notice): void {
  const others = notices.value.filter(({ text }) => text !== notice.text)
  notices.value = [...others, notice].slice(-MOST_NOTICES)
}

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((each) => each !== notice)
}

/** A word that goes away by itself. */
export function notify(text: string): void {
  const notice: Notice = { kind: 'info', text }
  show(notice)
  setTimeout(() => dismiss(notice), INFO_MS)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** What some work gives, or the message that it throws, for a dialog to show in its place. */
export function resultOrError<Result>(work: () => Result): { result?: Result; error?: string } {
  try {
    return { result: work() }
  } catch (error) {
    return { error: messageOf(error) }
  }
}

/** Stays until it is dismissed. Cancelling is not an error, and shows nothing. */
export function notifyError(error: unknown): void {
  if (error instanceof DOMException && error.name === 'AbortError') return
  show({ kind: 'error', text: messageOf(error) })
}

/** Does what the user asked for; a failure becomes a notice and the result undefined. */
export async function attempt<Result>(
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work()
  } catch (error) {
    notifyError(error)
  }
}
