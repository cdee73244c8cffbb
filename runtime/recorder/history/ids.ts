export const randomId = (): string => Math.random().toString(36).slice(2, 12)

let last = 0

/** Numbers entries and events as they come, as a browser's clock is too coarse to order them. */
export const nextOrder = (): number => ++last
