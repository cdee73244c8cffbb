/** What the panel knows to be secret, and the cleaning of every recording that it holds. */
import { markRaw, watch, type Ref } from 'vue'
import { runInSlices, type JobOptions } from '../../model/job'
import type { RedactionNews } from '../../model/messages/commands'
import { redactRecording, showsSecret } from '../../model/redaction/redact-recording'
import { ruleText, type PlainRule } from '../../model/redaction/rules'
import { SecretValues, type Fingerprints } from '../../model/redaction/secret-values'
import type { Recording } from '../../model/replica/recording'
import type { ListedRecording } from './connection'

/** A password that is being typed is a new secret at each key, so cleaning rests in between. */
const REST_MS = 100
/** Past this many numbers, a page that sends more is not believed. */
const MOST_FINGERPRINTS = 4_000_000

export interface Hiding {
  rules: PlainRule[]
  secrets: Fingerprints
}

export interface CleanCopy {
  recording: Recording
  unmatched: string[]
  /** The types of calls whose arguments no rule could be tried on. */
  unnamed: string[]
}

/** The rules of one store, through all its recordings and page loads, or of one file. */
interface RuleSet {
  added: PlainRule[]
  /** The texts of added rules that have matched. */
  matched: Set<string>
  fromPage?: RedactionNews
}

export class KnownSecrets {
  private readonly values = new SecretValues()
  private readonly ruleSets = new Map<string, RuleSet>()
  /** For each live store, the secrets that its copy has not been searched for yet. */
  private readonly unsought = new WeakMap<ListedRecording, SecretValues>()
  private readonly greeted = new WeakSet<ListedRecording>()
  /** The kept recordings that are clean of all that is known. */
  private clean = new WeakSet<ListedRecording>()
  private readonly closing = new AbortController()
  private working: Promise<void> | undefined

  constructor(private readonly recordings: Readonly<Ref<readonly ListedRecording[]>>) {
    const stop = watch(recordings, () => this.cleanSoon())
    this.closing.signal.addEventListener('abort', () => stop())
  }

  /** Takes in a live store's status. */
  hear(listed: ListedRecording, news: RedactionNews | undefined): void {
    const ruleSet = this.ruleSetOf(listed)
    if (!this.greeted.has(listed)) {
      this.greeted.add(listed)
      // A new page load has forgotten the rules that were added here. Values are not sent on: the
      // tab may be at another site now.
      if (ruleSet.added.length)
        this.tell(listed, { rules: ruleSet.added, secrets: [] }).catch(() => {})
    }
    if (!news) return
    const hasNewRules = JSON.stringify(news.plain) !== JSON.stringify(ruleSet.fromPage?.plain ?? [])
    ruleSet.fromPage = { ...news, secrets: [] }
    const secrets = this.values.fingerprints.length < MOST_FINGERPRINTS ? news.secrets : []
    if (secrets.length) {
      if (!this.unsought.has(listed)) this.unsought.set(listed, new SecretValues())
      this.unsought.get(listed)!.addFingerprints(secrets)
    }
    if (hasNewRules || secrets.length) this.learn(secrets)
  }

  /** False if the app's recorder is too old to take rules, so that they hold in exports alone. */
  async add(listed: ListedRecording, hiding: Hiding, options?: JobOptions): Promise<boolean> {
    this.ruleSetOf(listed).added.push(...hiding.rules)
    if (listed.origin !== 'live') await this.replace(listed, hiding.secrets, options)
    this.learn(hiding.secrets)
    const apps = this.recordings.value.filter(
      (each) => each.origin === 'live' && this.ruleSetOf(each) === this.ruleSetOf(listed),
    )
    const told = await Promise.all(
      apps.map((app) => this.tell(app, app === listed ? hiding : { ...hiding, secrets: [] })),
    )
    return told[apps.indexOf(listed)] ?? true
  }

  /** A copy of the recording as it may be saved. */
  async cleanCopy(listed: ListedRecording, options?: JobOptions): Promise<CleanCopy> {
    const { added, matched, fromPage } = this.ruleSetOf(listed)
    const { recording } = await this.redact(listed, [], options)
    const takenByPage = (rule: string): boolean => !!fromPage?.rules.includes(rule)
    const own = added.map(ruleText).filter((rule) => !takenByPage(rule))
    const unmatched = [...new Set([...(fromPage?.unmatched ?? []), ...own])]
    return {
      recording,
      unmatched: unmatched.filter((rule) => !matched.has(rule)),
      unnamed: fromPage?.unnamed ?? [],
    }
  }

  close(): void {
    this.closing.abort()
  }

  private ruleSetOf({ origin, key, name }: ListedRecording): RuleSet {
    const id = origin === 'file' ? key : `store ${name}`
    if (!this.ruleSets.has(id)) this.ruleSets.set(id, { added: [], matched: new Set() })
    return this.ruleSets.get(id)!
  }

  private async tell(app: ListedRecording, hiding: Hiding): Promise<boolean> {
    if (!app.status.value?.revision) return false
    await app.send({ command: 'redact', ...hiding })
    return true
  }

  private learn(secrets: Fingerprints): void {
    this.values.addFingerprints(secrets)
    this.clean = new WeakSet()
    this.cleanSoon()
  }

  private async redact(
    listed: ListedRecording,
    more: Fingerprints,
    options?: JobOptions,
  ): Promise<{ recording: Recording; changed: boolean }> {
    const { added, matched, fromPage } = this.ruleSetOf(listed)
    const rules = [...added, ...(fromPage?.plain ?? [])]
    const known = this.values.fingerprints.concat(more)
    const job = redactRecording(listed.recording.value!, rules, known)
    const result = await runInSlices(job, options)
    result.matched.forEach((rule) => matched.add(rule))
    return result
  }

  private async replace(
    listed: ListedRecording,
    more: Fingerprints,
    options?: JobOptions,
  ): Promise<void> {
    const shown = listed.recording as Ref<Recording | undefined>
    for (let from; from !== shown.value;) {
      from = shown.value
      const { recording, changed } = await this.redact(listed, more, options)
      // Another cleaning may have ended meanwhile. Then this one is done again on its result.
      if (from === shown.value && changed) from = shown.value = markRaw(recording)
    }
  }

  private cleanSoon(): void {
    const hasRules = ({ added, fromPage }: RuleSet): boolean => !!(added.length || fromPage)
    if (!this.values.fingerprints.length && ![...this.ruleSets.values()].some(hasRules)) return
    this.working ??= Promise.resolve()
      .then(() => this.cleanAll())
      .catch((error) => {
        if (!this.closing.signal.aborted) throw error
      })
  }

  private async cleanAll(): Promise<void> {
    const { signal } = this.closing
    const isDue = (listed: ListedRecording): boolean =>
      listed.origin === 'live'
        ? this.unsought.has(listed)
        : listed.origin === 'earlier' && !this.clean.has(listed)
    try {
      for (let due; !signal.aborted && (due = this.recordings.value.filter(isDue)).length;) {
        for (const listed of due) {
          if (listed.origin === 'live') await this.searchLive(listed)
          else {
            this.clean.add(listed)
            await this.replace(listed, [], { signal })
          }
        }
        await new Promise((resume) => setTimeout(resume, REST_MS))
      }
    } finally {
      this.working = undefined
    }
  }

  /** The page has the true history, so a live copy that shows a secret is sent again. */
  private async searchLive(listed: ListedRecording): Promise<void> {
    const recording = listed.recording.value
    if (!recording || listed.loading.value) return
    const values = this.unsought.get(listed)!
    this.unsought.delete(listed)
    for (const each of [recording, listed.whole]) {
      if (!each || !(await runInSlices(showsSecret(each, values), this.closing))) continue
      // A page that has gone leaves a kept recording, which is cleaned in its turn.
      await listed.send({ command: 'resend' }).catch(() => {})
      return
    }
  }
}
