/** Which recording the panel shows. */
import { computed, shallowRef, type Ref } from 'vue'
import type { Connection, ListedRecording } from './connection'

/** While a tab reloads, or once it has closed, its last load is shown, and not another tab. */
function successorOf(
  shown: ListedRecording | undefined,
  all: readonly ListedRecording[],
): ListedRecording | undefined {
  const live = all.filter(({ origin }) => origin === 'live')
  const inTab = live.filter(({ tab }) => tab === shown?.tab)
  const lastLoad = all.findLast(({ origin, tab }) => origin === 'earlier' && tab === shown?.tab)
  return (
    inTab.find(({ name, detail }) => name === shown!.name && detail === shown!.detail) ??
    inTab.find(({ detail }) => !detail) ??
    inTab[0] ??
    (live.length ? (lastLoad ?? live[0]) : all.findLast(({ origin }) => origin === 'file'))
  )
}

export function usePicked({
  recordings,
}: Pick<Connection, 'recordings'>): Ref<ListedRecording | undefined> {
  const chosen = shallowRef<ListedRecording>()
  let lastLive: ListedRecording | undefined
  return computed({
    get() {
      const all = recordings.value
      const kept = [chosen.value, lastLive].find((each) => each && all.includes(each))
      const picked = kept ?? successorOf(lastLive, all)
      if (picked?.origin === 'live') lastLive = picked
      return picked
    },
    set: (next) => (chosen.value = next),
  })
}
