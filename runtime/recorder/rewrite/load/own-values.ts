/** What the app has where a file has only a name: a function, an element, a getter or a secret. */
import { identityOf, type Slot, type Special, type Value } from '../../../../model/format/values'
import { finish } from '../../../../model/job'
import type { Matching } from '../../../../model/replica/matching/matching'
import { isUncarried, leafText, slotName } from '../../../../model/replica/matching/slots'
import type { AppState } from './app-state'
import type { FileState } from './file-state'
import type { Pairing } from './pairing'

export interface OwnValue {
  value: unknown
  /** It is, as far as a name can tell, what the file's app had. */
  isSame: boolean
}

/** Items move, so an index names a value only together with what lay there. */
const nameOf = (slot: Slot, value: Value): string =>
  slot.in === 'item' ? `${slotName(slot)} ${identityOf(value)}` : slotName(slot)

export class OwnValues {
  private readonly bySlot = new Map<string, OwnValue & { identity: string }>()
  private readonly byIdentity = new Map<string, OwnValue>()
  /** Each of the app's things stands for one of the file's. */
  private readonly meanings = new Map<unknown, string>()
  private knowsLast: boolean

  constructor(
    private readonly file: FileState,
    private readonly app: AppState,
    private readonly pairing: Pairing,
  ) {
    this.learn(pairing.matching)
    this.knowsLast = file.first === file.last
  }

  find(value: Special, slot?: Slot): OwnValue | undefined {
    const identity = identityOf(value)
    const here = slot && this.bySlot.get(nameOf(slot, value))
    if (here?.identity === identity) return here
    const found = this.byIdentity.get(identity) ?? (here && { value: here.value, isSame: false })
    if (found || this.knowsLast) return found
    // An object that came later has no pair, but may lie where the app has one like it.
    this.knowsLast = true
    this.learn(finish(this.pairing.matchEnd()))
    return this.find(value, slot)
  }

  private learn({ pairs }: Matching): void {
    for (const { other, fields, held, found } of pairs.values()) {
      found.forEach((index, at) => {
        if (index === undefined) return
        const [slot, value] = fields[at]!
        const [key, real] = this.app.fields.get(other.id)![index]!
        if (slot.in === 'entry') this.note(slot.key, held[index]![0].key, key)
        this.note(value, held[index]![1], real, slot)
      })
    }
  }

  private note(value: Value, held: Value, real: unknown, slot?: Slot): void {
    if (!isUncarried(value)) return
    const identity = identityOf(value)
    const isAlike = value.is !== 'redacted' && leafText(value) === leafText(held)
    if (isAlike && !this.meanings.has(real)) this.meanings.set(real, identity)
    const isSame = isAlike && (this.file.isPlain || this.meanings.get(real) === identity)
    const own = { value: real, isSame, identity }
    if (slot && !this.bySlot.has(nameOf(slot, value))) this.bySlot.set(nameOf(slot, value), own)
    // An id of 0 says nothing of which value it is.
    if ('id' in value && value.id && !this.byIdentity.has(identity))
      this.byIdentity.set(identity, own)
  }
}
