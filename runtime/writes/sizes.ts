/** Estimates of what V8 spends, for the history's budget. */
export const BYTES = { object: 220, slot: 16, patch: 100 }

export const textBytes = (value: unknown): number =>
  typeof value === 'string' ? value.length : ArrayBuffer.isView(value) ? value.byteLength : 0
