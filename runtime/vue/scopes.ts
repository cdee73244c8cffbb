/** Whether an effect scope is `outer`, or was made inside it. */
export function isInScope(scope: object | undefined, outer: unknown): boolean {
  return !!scope && (scope === outer || isInScope((scope as { parent?: object }).parent, outer))
}
