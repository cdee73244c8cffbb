/** A channel to the other side. What arrives is untrusted until it has been validated. */
export interface Transport {
  send(message: unknown): void
  /** Returns a function that stops listening. */
  listen(listener: (message: unknown) => void): () => void
}
