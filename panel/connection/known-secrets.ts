/** What the panel knows to be secret, and the cleaning of every recording that it holds. */
import { markRaw, watch, type Ref } from 'vue'
import { runInSlices, type Job, type JobOptions } from '../../model/job'
import type { RedactionNews } from '../../model/messages/commands'
import { KnownTexts, type Fingerprints } from '../../model/redaction/known-texts'
import { redactRecording, showsSecret, type Redacted } from '../../model/redaction/redact-recording'
import type { PlainRule } from '../../model/redaction/rules'
import type { Recording } from '../../model/replica/recording'
import type { ListedRecording } from './connection'

/** Secrets may come one after another, so cleaning rests in between. */
const REST_MS = 100
/** Past this many numbers, a page that sends more is not believed. */
const MOST_FINGERPRINTS = 4_000_000

export interface Hiding {
  rules: PlainRule[]
  secrets: Fingerprints
}

export type CleanCopy = Pick<Redacted, 'recording'> & Pick<RedactionNews, 'unmatched' | 'unnamed'>

interface App {
  site: string
  news?: RedactionNews
  /** The secrets that its copy has not been searched for yet. */
  unsought?: KnownTexts
}

export class KnownSecrets {
  private readonly texts = new KnownTexts()
  /** What the user has hidden from the panel, with the site of the app that showed it. */
  readonly added: (Hiding & { site: string | undefined })[] = []
  /** The pages' own rules, each as JSON, and the paths that they reveal. */
  private readonly fromPages = { rules: new Set<string>(), reveal: new Set<string>() }
  private readonly matched = new Set<string>()
  private readonly apps = new WeakMap<ListedRecording, App>()
  private lastSite: string | undefined
  /** The kept recordings and files that are clean of all that is known. */
  private clean = new WeakSet<ListedRecording>()
  private readonly closing = new AbortController()
  private working: Promise<void> | undefined

  constructor(private readonly recordings: Readonly<Ref<readonly ListedRecording[]>>) {
    const stop = watch(recordings, () => this.cleanSoon())
    this.closing.signal.addEventListener('abort', () => stop())
  }

  /** Takes in a live app's status. */
  hear(listed: ListedRecording, site: string, news: RedactionNews | undefined): void {
    let app = this.apps.get(listed)
    if (!app) {
      this.lastSite = site
      this.apps.set(listed, (app = { site }))
      // A new page load has forgotten what was hidden here.
      for (const hiding of this.added) this.tell(listed, hiding).catch(() => {})
    }
    if (!news) return
    app.news = { ...news, secrets: [] }
    const { rules, reveal } = this.fromPages
    const { size } = rules
    news.plain.forEach((rule) => rules.add(JSON.stringify(rule)))
    news.reveal.forEach((path) => reveal.add(path))
    const secrets = this.texts.fingerprints.length < MOST_FINGERPRINTS ? news.secrets : []
    if (secrets.length) (app.unsought ??= new KnownTexts()).addFingerprints(secrets)
    else if (rules.size === size) return
    this.texts.addFingerprints(secrets)
    this.clean = new WeakSet()
    this.cleanSoon()
  }

  /** Hides more, in every app and every recording. */
  async add(
    listed: ListedRecording,
    { rules, secrets }: Hiding,
    options?: JobOptions,
  ): Promise<void> {
    await this.take({ rules, secrets, site: this.apps.get(listed)?.site ?? this.lastSite })
    if (listed.origin !== 'live') await this.replace(listed, options)
  }

  /** Also for what an earlier panel of this tab had `added`. */
  async take(hiding: KnownSecrets['added'][number]): Promise<void> {
    this.added.push(hiding)
    this.texts.addFingerprints(hiding.secrets)
    this.clean = new WeakSet()
    this.cleanSoon()
    const apps = this.recordings.value.filter(({ origin }) => origin === 'live')
    await Promise.all(apps.map((app) => this.tell(app, hiding)))
  }

  /** A copy of the recording as it may be saved. */
  async cleanCopy(listed: ListedRecording, options?: JobOptions): Promise<CleanCopy> {
    const { recording } = await runInSlices(this.redaction(listed, true), options)
    const { unmatched = [], unnamed = [] } = this.apps.get(listed)?.news ?? {}
    return { recording, unmatched: unmatched.filter((rule) => !this.matched.has(rule)), unnamed }
  }

  close(): void {
    this.closing.abort()
  }

  /** A value's fingerprint goes only to the site that had it, as the tab may be at another one now. */
  private async tell(app: ListedRecording, hiding: KnownSecrets['added'][number]): Promise<void> {
    const secrets = hiding.site === this.apps.get(app)?.site ? hiding.secrets : []
    await app.send({ command: 'redact', rules: hiding.rules, secrets })
  }

  /** The work of making a copy without secrets. */
  *redaction(listed: ListedRecording, defaults: boolean): Job<Redacted> {
    const rules = [
      ...this.added.flatMap((hiding) => hiding.rules),
      ...Array.from(this.fromPages.rules, (rule) => JSON.parse(rule) as PlainRule),
    ]
    const policy = { rules, reveal: [...this.fromPages.reveal], defaults }
    const result = yield* redactRecording(listed.recording.value!, policy, this.texts.fingerprints)
    result.matched.forEach((rule) => this.matched.add(rule))
    return result
  }

  /** A file of an earlier release is shown whole, so the defaults wait until it is saved. */
  private async replace(listed: ListedRecording, options?: JobOptions): Promise<void> {
    const shown = listed.recording as Ref<Recording | undefined>
    for (let from; from !== shown.value;) {
      from = shown.value
      const { recording, changed } = await runInSlices(this.redaction(listed, false), options)
      // Another cleaning may have ended meanwhile. Then this one is done again on its result.
      if (from === shown.value && changed) from = shown.value = markRaw(recording)
    }
  }

  private cleanSoon(): void {
    if (!this.texts.fingerprints.length && !this.added.length && !this.fromPages.rules.size) return
    this.working ??= Promise.resolve()
      .then(() => this.cleanAll())
      .catch((error) => {
        if (!this.closing.signal.aborted) throw error
      })
  }

  private async cleanAll(): Promise<void> {
    const { signal } = this.closing
    const isDue = (listed: ListedRecording): boolean =>
      listed.origin === 'live' ? !!this.apps.get(listed)?.unsought : !this.clean.has(listed)
    try {
      for (let due; !signal.aborted && (due = this.recordings.value.filter(isDue)).length;) {
        for (const listed of due) {
          if (listed.origin === 'live') await this.searchLive(listed, this.apps.get(listed)!)
          else {
            this.clean.add(listed)
            await this.replace(listed, { signal })
          }
        }
        await new Promise((resume) => setTimeout(resume, REST_MS))
      }
    } finally {
      this.working = undefined
    }
  }

  /** The page has the true history, so a live copy that shows a secret is sent again. */
  private async searchLive(listed: ListedRecording, app: App): Promise<void> {
    const recording = listed.recording.value
    if (!recording || listed.loading.value) return
    const texts = app.unsought!
    app.unsought = undefined
    for (const each of [recording, listed.whole]) {
      if (!each || !(await runInSlices(showsSecret(each, texts), this.closing))) continue
      // A page that has gone leaves a kept recording, which is cleaned in its turn.
      await listed.send({ command: 'resend' }).catch(() => {})
      return
    }
  }
}
