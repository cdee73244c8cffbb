/** Spreads each loan's unread pages over its days, and answers with the pages for each day. */
export interface Unread {
  pages: number
  days: number
}

addEventListener('message', ({ data: loans }: MessageEvent<Unread[]>) => {
  const plan: number[] = Array(Math.max(0, ...loans.map(({ days }) => days))).fill(0)
  // The book that is due first is planned first. Each page goes to the lightest day.
  for (const { pages, days } of loans.toSorted((one, other) => one.days - other.days))
    for (let page = 0; page < pages; page++)
      plan[plan.indexOf(Math.min(...plan.slice(0, days)))]! += 1
  postMessage(plan)
})
