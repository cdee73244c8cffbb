import { shallowRef } from 'vue'
import type { Host } from '../connection/connection'

export function systemTheme(): Host['theme'] {
  const dark = matchMedia('(prefers-color-scheme: dark)')
  const now = (): 'light' | 'dark' => (dark.matches ? 'dark' : 'light')
  const theme = shallowRef(now())
  dark.addEventListener('change', () => (theme.value = now()))
  return theme
}
