import { add } from './sums.js'

globalThis.registerProcessor(
  'sums',
  class extends globalThis.AudioWorkletProcessor {
    constructor() {
      super()
      add(4).then((sum) => this.port.postMessage(sum))
    }
    process = () => false
  },
)
