import { h, shallowReactive, shallowRef, type VNode } from 'vue'
import type { JobOptions, Progress } from '../../model/job'
import ModalDialog from './ModalDialog.vue'
import { attempt } from './notices'

interface OpenDialog {
  key: symbol
  node: VNode
  /** What it would do is meant for the recording on screen, so it closes when that goes. */
  isOfRecording: boolean
  close(answer?: unknown): void
}

/** By their components, each of which is open only once. */
export const dialogs = shallowReactive(new Map<unknown, OpenDialog>())

/** Shows a component whose root is a `ModalDialog`. Gives its `answer`, or undefined on `close`. */
export function showDialog<Answer>(
  node: VNode,
  { isOfRecording = false } = {},
): Promise<Answer | undefined> {
  dialogs.get(node.type)?.close()
  return new Promise((resolve) => {
    function close(answer?: unknown): void {
      dialogs.delete(node.type)
      resolve(answer as Answer)
    }
    dialogs.set(node.type, { key: Symbol(), node, isOfRecording, close })
  })
}

/** `action` is the words on the button that goes ahead. */
export async function confirm(
  question: Record<'title' | 'text' | 'action', string>,
): Promise<boolean> {
  const { text, ...props } = question
  const dialog = h(ModalDialog, props, () => h('p', text))
  return !!(await showDialog(dialog, { isOfRecording: true }))
}

/** Quicker work shows no dialog, which would only flash. */
const PATIENCE_MS = 200

/** Shows progress and a Cancel button. Undefined if cancelled, or failed with a notice. */
export async function withProgress<Result>(
  title: string,
  work: (options: Required<JobOptions>) => Promise<Result>,
): Promise<Result | undefined> {
  const controller = new AbortController()
  const part = shallowRef<number>()
  const onProgress = ({ done, total }: Progress): void =>
    void (part.value = total ? done / total : undefined)
  const bar = (): VNode => h('progress', { 'aria-label': 'Progress', value: part.value })
  const Task = (): VNode => h(ModalDialog, { title, cancels: true }, bar)
  const timer = setTimeout(
    async () => (await showDialog(h(Task))) || controller.abort(),
    PATIENCE_MS,
  )
  const result = await attempt(() => work({ signal: controller.signal, onProgress }))
  clearTimeout(timer)
  dialogs.get(Task)?.close(true)
  return result
}
