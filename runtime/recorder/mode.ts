/** What a recorder is doing. Every part reads it here, and it changes only through these methods. */
export type ModeName =
  /** The app is in the present, and each change becomes an entry. */
  | 'live'
  /** The app is in the present, and changes gather into one `gap` entry. */
  | 'paused'
  /** The app shows the state at the cursor. */
  | 'past'
  /** The state is the present one while the app's code runs, and then goes back to the cursor. */
  | 'visiting'
  /** Code that a jump set off is writing. That makes no entry, and will be taken back. */
  | 'echo'
  /** A replay is writing a new history. No action runs and no subscriber is told. */
  | 'rewriting'
  | 'stopped'

export interface ModeView {
  readonly is: ModeName
  /** The entry whose state the app shows. Null in the present. */
  readonly cursor: number | null
  /** The user has paused recording. That lasts through travel. */
  readonly paused: boolean
}

export class Mode implements ModeView {
  private name: ModeName = 'live'
  private seq: number | null = null
  /** The mode that the present has. */
  private present: 'live' | 'paused' | 'rewriting' = 'live'

  get is(): ModeName {
    return this.name
  }

  get cursor(): number | null {
    return this.seq
  }

  get paused(): boolean {
    return this.present === 'paused'
  }

  pause(paused: boolean): void {
    this.setPresent(paused ? 'paused' : 'live')
  }

  /** Null is the present. */
  moveTo(cursor: number | null): void {
    this.seq = cursor
    this.enter(cursor === null ? this.present : 'past')
  }

  /** `moveTo` ends the visit. */
  visit(): void {
    this.enter('visiting')
  }

  beginEcho(): void {
    this.enter('echo')
  }

  endEcho(): void {
    this.moveTo(this.seq)
  }

  rewrite<Result>(work: () => Result): Result {
    const { present } = this
    this.setPresent('rewriting')
    try {
      return work()
    } finally {
      this.setPresent(present)
    }
  }

  stop(): void {
    this.enter('stopped')
  }

  private setPresent(present: Mode['present']): void {
    this.present = present
    if (this.seq === null && this.name !== 'echo') this.enter(present)
  }

  private enter(name: ModeName): void {
    if (this.name !== 'stopped') this.name = name
  }
}
