export { openRecording, type OpenedEntry, type OpenedRecording } from './open-recording'
export { record, treeline, treelinePinia, type StoreRecorder } from './record'
export type { RecordedEntry } from './recorder/history/entry'
export type { RecordOptions } from './recorder/recorder'
