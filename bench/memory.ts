/** Measures one case of memory, in a process of its own, and prints the figure. */
import { pathToFileURL } from 'node:url'

const [file, name] = process.argv.slice(2) as [string, string]
const { memoryCases } = (await import(pathToFileURL(file).href)) as typeof import('./cases')
const { measure } = memoryCases.find((each) => each.name === name)!

// The first time also pays for compiled code.
measure()
console.log(measure())
