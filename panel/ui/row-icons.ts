/**
 * The icons that nearly every row has, as the data of one `path`. An element that is reused as a
 * list scrolls then only changes an attribute, where an icon component would be built anew.
 */
import closed from 'lucide-static/icons/chevron-right.svg?raw'
import open from 'lucide-static/icons/chevron-down.svg?raw'
import mutation from 'lucide-static/icons/diamond.svg?raw'
import getter from 'lucide-static/icons/sigma.svg?raw'
import action from 'lucide-static/icons/zap.svg?raw'

const pathOf = (svg: string): string => /<path d="([^"]+)"/.exec(svg)![1]!

export const ROW_ICONS = {
  open: pathOf(open),
  closed: pathOf(closed),
  action: pathOf(action),
  mutation: pathOf(mutation),
  getter: pathOf(getter),
}
