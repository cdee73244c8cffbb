import { recorderCases } from './recorder-cases'
import { storeCases } from './store-cases'

export { memoryCases } from './memory-cases'
export const cases = [...storeCases, ...recorderCases]
