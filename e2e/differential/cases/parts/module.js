import { add } from './sums.js'

onmessage = async ({ data, ports }) => (ports[0] ?? self).postMessage(await add(data))
