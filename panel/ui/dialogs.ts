import { shallowReactive, shallowRef } from 'vue'
import type { JobOptions, Progress } from '../../model/job'
import { attempt } from './notices'

export interface Question {
  title: string
  text: string
  /** The words on the button that goes ahead. */
  action: string
}

export const question = shallowRef<Question & { answer(yes: boolean): void }>()

export function confirm(asked: Question): Promise<boolean> {
  question.value?.answer(false)
  return new Promise((resolve) => {
    question.value = {
      ...asked,
      answer(yes) {
        question.value = undefined
        resolve(yes)
      },
    }
  })
}

interface Task {
  title: string
  progress: Progress | undefined
  cancel(): void
}

/** Quicker work shows no dialog, which would only flash. */
const PATIENCE_MS = 200

export const slowTasks = shallowReactive(new Set<Task>())

/** Shows progress and a Cancel button. Undefined if cancelled, or failed with a notice. */
export async function withProgress<Result>(
  title: string,
  work: (options: Required<JobOptions>) => Promise<Result>,
): Promise<Result | undefined> {
  const controller = new AbortController()
  const task = shallowReactive<Task>({
    title,
    progress: undefined,
    cancel: () => controller.abort(),
  })
  const timer = setTimeout(() => slowTasks.add(task), PATIENCE_MS)
  const result = await attempt(() =>
    work({ signal: controller.signal, onProgress: (progress) => (task.progress = progress) }),
  )
  clearTimeout(timer)
  slowTasks.delete(task)
  return result
}
