/** What the panel asks of the inspected page. */
import * as v from 'valibot'
import { onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import type { Command, CommandName, CommandResult } from '../../model/messages/commands'
import type { ListedRecording } from '../connection/connection'
import type { PanelState } from '../panel-state'
import { useSetting } from '../ui/settings'

export const queryValues = useSetting('page.queryValues', v.boolean(), false)

/** Only a live recording has a page to ask. */
export const seesPage = (listed: ListedRecording | undefined): boolean => !!listed?.status.value

/** Has every live store record what happens in its page. */
export function keepPagesWatched({ connection }: PanelState): void {
  const told = new WeakMap<ListedRecording, boolean>()
  const watchable = (): ListedRecording[] => connection.recordings.value.filter(seesPage)
  watch(
    [watchable, queryValues],
    ([all, values]) => {
      for (const listed of all.filter((each) => told.get(each) !== values)) {
        told.set(listed, values)
        // It fails only for a store that has gone or stopped, which the panel says by itself.
        listed.send({ command: 'watchPage', queryValues: values }).catch(() => told.delete(listed))
      }
    },
    { immediate: true },
  )
}

/** Outlines instances in the page until it is called with none, or the component goes. */
export function useOutline({ picked }: PanelState): (instances?: number[]) => void {
  let drawnIn: ListedRecording | undefined
  function outline(instances: number[] = []): void {
    const listed = instances.length ? picked.value : drawnIn
    drawnIn = instances.length ? listed : undefined
    if (seesPage(listed)) listed!.send({ command: 'outline', instances }).catch(() => {})
  }
  onScopeDispose(() => outline())
  return outline
}

/** The page has to look through its components for each answer. */
const REST_MS = 500

export type Answer<Name extends CommandName> = { result: CommandResult<Name> } | { error: string }

/** Asks the page, and asks again as the state changes. Undefined until it has answered. */
export function useAnswer<Name extends CommandName>(
  panel: PanelState,
  question: () => Command<Name> | undefined,
): Readonly<Ref<Answer<Name> | undefined>> {
  const answer = shallowRef<Answer<Name>>()
  let asking: object | undefined
  let again = false

  async function ask(): Promise<void> {
    const own = (asking = {})
    do {
      again = false
      const [command, listed] = [question(), panel.picked.value]
      if (!command || !seesPage(listed)) break
      const next = await listed!.send(command).then(
        (result) => ({ result }),
        (error: Error) => ({ error: error.message }),
      )
      if (asking !== own) return
      answer.value = next
      await new Promise((resume) => setTimeout(resume, REST_MS))
    } while (again && asking === own)
    if (asking === own) asking = undefined
  }

  watch(
    () => JSON.stringify(question()),
    () => ((answer.value = undefined), ask()),
    { immediate: true },
  )
  watch(
    () => [panel.recording(), panel.status.value?.cursor],
    () => (asking ? (again = true) : ask()),
  )
  onScopeDispose(() => (asking = undefined))
  return answer
}
