/** The panel with no app, for recording files. */
import { mountPanel } from '../../mount'
import { systemTheme } from '../system-theme'

mountPanel('#panel', { theme: systemTheme() })
