/** Links within the manual, written as in its Markdown: `rewinding.md#watchers`. */
export interface Place {
  page: string
  anchor: string
}

/** As GitHub names a heading, so that one link works there and in the panel. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')

export function placeOf(link: string, from = ''): Place {
  const [page, anchor = ''] = link.split('#')
  return { page: page || from, anchor }
}
