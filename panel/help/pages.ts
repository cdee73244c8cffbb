/** The manual is built into the panel, which has no network. Pages about Treeline itself are left out. */
const files = import.meta.glob<string>(['../../docs/*.md', '!**/{architecture,performance}.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Each page's Markdown, by its file's name. */
export const pages = new Map(
  Object.entries(files).map(([path, text]) => [path.slice(path.lastIndexOf('/') + 1), text]),
)

export const titleOf = (text: string): string => /^# (.*)/.exec(text)![1]!
