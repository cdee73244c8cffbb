/** What the panel asks of the inspected page. */
import * as v from 'valibot'
import { onScopeDispose, watch, type Ref } from 'vue'
import type { Command, CommandName, CommandResult } from '../../model/messages/commands'
import type { ListedRecording } from '../connection/connection'
import type { PanelState } from '../panel-state'
import { useLatest } from '../ui/job'
import { useSetting } from '../ui/settings'

export const queryValues = useSetting('page.queryValues', v.boolean(), false)
export const keepsValues = useSetting('page.values', v.boolean(), false)
export const recordsScreen = useSetting('page.screen', v.boolean(), true)

/** Only a live recording has a page to ask. */
export const seesPage = (listed: ListedRecording | undefined): boolean => !!listed?.status.value

/** Has every live store record what happens in its page. */
export function keepPagesWatched({ connection }: PanelState): void {
  const told = new WeakMap<ListedRecording, string>()
  const watchable = (): ListedRecording[] => connection.recordings.value.filter(seesPage)
  watch(
    [
      watchable,
      () => ({
        queryValues: queryValues.value,
        values: keepsValues.value,
        screen: recordsScreen.value,
      }),
    ],
    ([all, options]) => {
      const wish = JSON.stringify(options)
      for (const listed of all.filter((each) => told.get(each) !== wish)) {
        told.set(listed, wish)
        // It fails only for a store that has gone or stopped, which the panel says by itself.
        listed.send({ command: 'watchPage', ...options }).catch(() => told.delete(listed))
      }
    },
    { immediate: true },
  )
}

/**
 * Gives the listeners of an element that outlines instances in the page
 * while it is pointed at or has the focus.
 */
export function useOutline({ picked }: PanelState): (instances: number[]) => object {
  let drawnIn: ListedRecording | undefined
  function outline(instances: number[] = []): void {
    const listed = instances.length ? picked.value : drawnIn
    drawnIn = instances.length ? listed : undefined
    if (seesPage(listed)) listed!.send({ command: 'outline', instances }).catch(() => {})
  }
  onScopeDispose(() => outline())
  return (instances) => {
    const [show, hide] = [() => outline(instances), () => outline()]
    return { pointerenter: show, pointerleave: hide, focus: show, blur: hide }
  }
}

/** The page has to look through its components for each answer. */
const REST_MS = 500

export type Answer<Name extends CommandName> = { result: CommandResult<Name> } | { error: string }

/** Asks the page, and asks again as the state changes. Undefined until it has answered. */
export function useAnswer<Name extends CommandName>(
  panel: PanelState,
  question: () => Command<Name> | undefined,
): Readonly<Ref<Answer<Name> | undefined>> {
  async function ask(): Promise<Answer<Name> | undefined> {
    const [command, listed] = [question(), panel.picked.value]
    if (!command || !seesPage(listed)) return undefined
    return listed!.send(command).then(
      (result) => ({ result }),
      (error: Error) => ({ error: error.message }),
    )
  }
  const version = (): unknown => [panel.recording(), panel.status.value?.cursor]
  return useLatest(() => JSON.stringify(question()), version, ask, REST_MS)
}
