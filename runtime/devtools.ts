export { openRecording, type OpenedEntry, type OpenedRecording } from './open-recording'
export { record, treeline, treelinePinia, type RecordedEntry, type StoreRecorder } from './record'
export type { RecordOptions } from './recorder/recorder'
