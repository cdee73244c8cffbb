/** `changes`: what one entry did to the state. */
import type { Change } from '../../../model/queries/changes'
import { changesOf } from '../../../model/queries/diff'
import { countOf, writesOf } from '../../../model/queries/entries/describe'
import { storeOfPath } from '../../../model/queries/entries/stores'
import { pathText, preview } from '../../../model/queries/preview'
import type { Recording } from '../../../model/replica/recording'
import type { StatePath, View } from '../../../model/replica/view'
import { heldEntry } from '../../../runtime/open-recording'
import type { Asked } from '../recordings'

import { jsonOf, table, type Answer, type Given, type Row } from './answer'

function changeRow(recording: Recording, seq: number, change: Change): Row {
  const [before, after] = [recording.at(seq - 1), recording.at(seq)]
  const { kind } = change
  const inStore = (path: StatePath): StatePath => (recording.onlyStore ? path : path.slice(1))
  const [path, movedFrom] = [inStore(change.path!), change.movedFrom && inStore(change.movedFrom)]
  const view = kind === 'removed' ? before : after
  const keysOf = (at: View, path: StatePath): unknown[] => path.map(({ key }) => jsonOf(at, key))
  return {
    store: storeOfPath(recording, change.path!)?.name,
    text() {
      const [was, now] = [preview(before, change.before), preview(after, change.after)]
      const moved = movedFrom ? `moved from ${pathText(before, movedFrom)}` : 'reordered'
      const what = {
        added: `+ ${now}`,
        removed: `− ${was}`,
        moved,
        changed: `${was} → ${now}`,
        replaced: '',
      }
      return `#${seq}  ${pathText(view, path)}  ${what[kind]}`
    },
    fields: () => ({
      seq,
      kind,
      path: keysOf(view, path),
      before: jsonOf(before, change.before),
      after: jsonOf(after, change.after),
      movedFrom: movedFrom && keysOf(before, movedFrom),
    }),
  }
}

/** Whether one path lies inside the other. A path may leave out its store's name. */
function meets(path: StatePath, wanted: unknown[], storeKeys: number): boolean {
  const keys = path.map(({ key }) => key)
  const meetsFrom = (start: number): boolean =>
    wanted.every((key, at) => start + at >= keys.length || String(keys[start + at]) === String(key))
  return meetsFrom(0) || (keys.length > storeKeys && meetsFrom(storeKeys))
}

export function changes(asked: Asked, { seq, path: keys, depth = Infinity }: Given): Answer {
  const { recording } = asked
  const storeKeys = recording.onlyStore ? 0 : 1
  const rows: Row[] = []
  const counted = new Map<string, { count: number }>()
  for (const each of writesOf(recording, heldEntry(recording, seq!))) {
    const view = recording.at(each)
    for (const change of changesOf(recording, each)) {
      const path = change.path!
      if (!meets(path, keys, storeKeys)) continue
      const row = changeRow(recording, each, change)
      const above = path.slice(storeKeys, storeKeys + keys.length + depth)
      const name = `#${each}  ${pathText(view, above)}`
      const tally = counted.get(`${row.store} ${name}`)
      if (above.length === path.length - storeKeys) rows.push(row)
      else if (tally) tally.count++
      else {
        const fields = {
          seq: each,
          kind: 'inside',
          path: above.map(({ key }) => jsonOf(view, key)),
          count: 1,
        }
        counted.set(`${row.store} ${name}`, fields)
        rows.push({
          ...row,
          text: () => `${name}  ${countOf(fields.count, 'change')} inside`,
          fields: () => fields,
        })
      }
    }
  }
  return table(asked, rows)
}
