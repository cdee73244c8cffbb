const TAGS = ['new', 'sale', 'popular']

/** Each answer has 300 orders, and a few prices differ from the last. */
export function mockApi() {
  let count = 0
  const order = (_, id) => ({
    id,
    title: `Order number ${id}`,
    price: ((id * 37) % 300) + (id % 30 ? 0.5 : (count % 90) / 100),
    done: id % 3 === 0,
    author: { id: id % 50, name: `Author ${id % 50}` },
    tags: TAGS.slice(0, 1 + (id % 3)),
  })
  function answer(request, response) {
    count++
    response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify(Array.from({ length: 300 }, order)))
  }
  return {
    name: 'mock-api',
    configureServer: ({ middlewares }) => void middlewares.use('/api/orders', answer),
  }
}
