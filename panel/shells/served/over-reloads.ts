/**
 * The overlay is part of the page, and goes when that reloads. This hands its recordings and its
 * selection to the next one. They lie in the browser's storage only in between, with secrets hidden.
 */
import { createStore, del, delMany, get, keys } from 'idb-keyval'
import { readRecording, writeRecording } from '../../../model/files/file'
import { finish, runInSlices } from '../../../model/job'
import { MB } from '../../../model/limits'
import { PROTOCOL } from '../../../model/messages/messages'
import type { Recording } from '../../../model/replica/recording'
import { PAGE_LOAD } from '../../connection/choices'
import type { Label, ListedRecording } from '../../connection/connection'
import type { KnownSecrets } from '../../connection/known-secrets'
import { keepSelection } from '../../frame/keep-selection'
import type { PanelState } from '../../panel-state'
import { notify } from '../../ui/notices'

/** In the tab's storage, this holds the key of what was left. */
const KEY = 'treeline:1:left'
/** Writing holds up the reload. */
const MOST_BYTES = 16 * MB
/** What no load has come for by then belongs to a tab that was closed. */
const STALE_MS = 10 * 60_000

type Selected = 'module' | 'subject' | 'filter' | 'pins'

interface Left {
  protocol: number
  /** One that was too large has no `text`. */
  recordings: (Label & { text: string | undefined; isShown: boolean })[]
  selection: { [Name in Selected]: PanelState[Name]['value'] }
  hidings: KnownSecrets['added']
}

const storage = createStore('vuex-treeline', 'left')
const texts = new WeakMap<Recording, string>()

function textOf({ connection }: PanelState, listed: ListedRecording): string | undefined {
  if ((listed.status.value?.bytes ?? 0) > MOST_BYTES) return undefined
  return (
    texts.get(listed.recording.value!) ??
    finish(writeRecording(finish(connection.secrets.redaction(listed, true)).recording))
  )
}

function leave(panel: PanelState): Left {
  const { connection, picked, module, subject, filter, pins } = panel
  const from = (origin: string): ListedRecording[] =>
    connection.recordings.value.filter((each) => each.origin === origin && each.recording.value)
  return {
    protocol: PROTOCOL,
    recordings: [...from('earlier'), ...from('live')].map((listed) => {
      const { name, tab, load, page, origin } = listed
      const detail = origin === 'live' ? PAGE_LOAD : listed.detail
      const isShown = listed === picked.value
      return { name, tab, load, page, detail, isShown, text: textOf(panel, listed) }
    }),
    selection: {
      module: module.value,
      subject: subject.value,
      filter: filter.value,
      pins: pins.value,
    },
    hidings: connection.secrets.added,
  }
}

async function arrive(panel: PanelState, { recordings, selection, hidings }: Left): Promise<void> {
  for (const hiding of hidings) await panel.connection.secrets.take(hiding)
  panel.module.value = selection.module
  panel.filter.value = selection.filter
  panel.pins.value = selection.pins
  for (const { text, isShown, ...label } of recordings) {
    if (text === undefined) {
      notify('The last load was too large for the overlay to keep. /__treeline/ keeps any size.')
      continue
    }
    const recording = await runInSlices(readRecording(text))
    texts.set(recording, text)
    panel.connection.addEarlier(label, recording)
    if (isShown) keepSelection(panel)(recording, selection.subject)
  }
}

export async function keepOverReloads(panel: PanelState, app: Window): Promise<void> {
  const earlier = sessionStorage.getItem(KEY)
  sessionStorage.removeItem(KEY)
  const left = earlier === null ? undefined : await get<Left>(earlier, storage)
  if (earlier !== null) await del(earlier, storage)
  const isStale = (key: string): boolean => parseInt(key) < Date.now() - STALE_MS
  await delMany((await keys<string>(storage)).filter(isStale), storage)
  if (left?.protocol === PROTOCOL) await arrive(panel, left)

  // At `pagehide` a write would come too late. After this event the page lives until the next has come.
  function save(): void {
    const key = sessionStorage.getItem(KEY) ?? `${Date.now()} ${Math.random()}`
    sessionStorage.setItem(KEY, key)
    const left = leave(panel)
    void storage('readwrite', (store) => {
      store.put(left, key)
      // The page may be gone before the browser would commit by itself.
      store.transaction.commit()
    })
  }
  app.addEventListener('beforeunload', save)
  addEventListener('pagehide', () => app.removeEventListener('beforeunload', save))
}
