export const MB = 1024 * 1024

export const MAX_OBJECTS = 2_000_000
/** Arrays and objects inside each other, in a file's text. */
export const MAX_NESTING = 10_000
export const MAX_FILE_BYTES = 256 * MB
export const DEFAULT_HISTORY_BYTES = 64 * MB
/** The most characters that are kept of a body, a typed value or an item of storage. */
export const LONGEST_BODY = MB
/** The images and fonts that a recording holds for its screen, as text. */
export const MAX_SCREEN_FILES_BYTES = 16 * MB
