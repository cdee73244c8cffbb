import type { Plugin } from 'vite'

const NAMES = ['fennel', 'fern', 'fig', 'foxglove', 'ivy', 'iris', 'moss', 'mint']
const PLANTS = NAMES.map((name, id) => ({ id, name }))

/** The app's back end. As on a real server, a short text has more matches and takes longer. */
export function mockApi(): Plugin {
  return {
    name: 'mock-api',
    configureServer({ middlewares }) {
      middlewares.use('/api/plants', (request, response) => {
        const text = new URLSearchParams(request.url!.split('?')[1]).get('text') ?? ''
        const found = PLANTS.filter(({ name }) => name.startsWith(text.toLowerCase()))
        response.setHeader('content-type', 'application/json')
        setTimeout(() => response.end(JSON.stringify(found)), text.length === 1 ? 1500 : 50)
      })
    },
  }
}
