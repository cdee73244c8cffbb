export function defineModule(module?: object): object {
  return module ?? defineModule
}
