/** An engine keeps a text that the browser gave it at a byte a character, unless some character needs two. */
export const bytesOfText = (text = ''): number => text.length * (/[^\0-\xff]/.test(text) ? 2 : 1)
