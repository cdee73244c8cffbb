import { buildAll } from './setup/builds.js'
import { runCommand } from './setup/prepare.js'

void runCommand(buildAll)
