import { isUtf8 } from 'node:buffer';

/** Windows-1252's characters for bytes 0x80 to 0x9F, where it departs from Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** Each character of `line` stands for a byte. */
function decodeLine(line: string): string {
  const bytes = Buffer.from(line, 'latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

function decode(bytes: Uint8Array): string {
  const encoding = utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  // A file that two programs have written to may have lines of each encoding.
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[^\r\n]+/g, (line) => (/[\x80-\xff]/.test(line) ? decodeLine(line) : line));
}

/**
 * The one place where users' files become text: UTF-8 or UTF-16, with or without a byte-order
 * mark, and otherwise Windows-1252. Every line end becomes a line feed.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/\r\n?/g, '\n');
}
