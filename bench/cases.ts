import { actionCases } from './action-cases'
import { componentCases } from './component-cases'
import { fetchedCases, fetchedMemoryCases } from './fetched-cases'
import { storeMemoryCases } from './memory-cases'
import { recorderCases } from './recorder-cases'
import { storeCases } from './store-cases'

export const cases = [
  ...storeCases,
  ...recorderCases,
  ...actionCases,
  ...componentCases,
  ...fetchedCases,
]
export const memoryCases = [...storeMemoryCases, ...fetchedMemoryCases]
