import { defineAsyncComponent, h } from 'vue'
import { showDialog } from '../ui/dialogs'
import { placeOf } from './links'

// The manual is large, and would slow the first draw.
const HelpDialog = defineAsyncComponent(() => import('./HelpDialog.vue'))

export const showHelp = (link: string): void =>
  void showDialog(h(HelpDialog, { start: placeOf(link) }))
