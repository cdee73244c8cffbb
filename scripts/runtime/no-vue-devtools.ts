/** Node has no Vue DevTools, so its build does not load their API. */
export function setupDevtoolsPlugin(): void {}
