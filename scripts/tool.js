/** Runs a package's command, such as `tool.js vite build`, after installing what is missing. */
import { runCommand } from './setup/prepare.js'
import { runPackage } from './setup/run.js'

const [name = '', ...args] = process.argv.slice(2)

void runCommand(() => runPackage(name, args))
