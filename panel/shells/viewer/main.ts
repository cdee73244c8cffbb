/** The panel with no app, for recording files. */
import { mountPanel } from '../../mount'

mountPanel('#panel', {})
