/** Bytes to text, however the file was saved. Line ends come out as "\n". */
import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, quote } from '../errors.js';

/** Stands in the text for bytes that make no sense in the file's encoding, so that the reader can say where. */
export const UNDECODABLE = '\uffff';

type Decode = (bytes: Uint8Array, last: boolean) => string;

// Some Node 20 and 22 releases decode "windows-1252" as Latin-1, so the 32 characters that differ are mapped here.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const WESTERN_OR_UNICODE =
  /^(utf-?(8|16.*)|ucs-?2|unicode|(us-)?ascii|ansi|iso[-_]?8859-1|latin-?1|(windows-?|cp)1252)$/i;
const HEAD_BYTES = 1024;

function windows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_FROM_0X80[byte.charCodeAt(0) - 0x80]!);
}

/** Where the last, possibly unfinished, UTF-8 sequence starts. */
function wholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at]! >= 0x80; at--) {
    if (bytes[at]! >= 0xc0) return at;
  }
  return bytes.length;
}

/** More well-formed multi-byte characters than stray bytes: a damaged or mixed UTF-8 file, not a Windows one. */
function mostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString('utf8').match(/[\u0080-\uffff]/g) ?? [];
  return beyondAscii.filter((character) => character === '\ufffd').length * 2 <= beyondAscii.length;
}

/**
 * Editors change a file's encoding and leave its declaration, so between UTF-8 and Windows-1252 (a superset of
 * printable Latin-1) the first bytes beyond ASCII decide: Western text is practically never valid UTF-8 by accident.
 */
function westernDecoder(encoding?: 'utf8' | 'windows'): Decode {
  let held: Buffer = Buffer.alloc(0);
  return (chunk, last) => {
    const all =
      held.length > 0 ? Buffer.concat([held, chunk]) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const bytes = last ? all : all.subarray(0, wholeCharacters(all));
    held = all.subarray(bytes.length);
    if (isAscii(bytes)) return bytes.toString('latin1');
    encoding ??= isUtf8(bytes) || mostlyUtf8(bytes) ? 'utf8' : 'windows';
    if (encoding === 'windows') return windows1252(bytes);
    return isUtf8(bytes) ? bytes.toString('utf8') : bytes.toString('utf8').replaceAll('\ufffd', UNDECODABLE);
  };
}

function labelledDecoder(file: string, label: string): Decode {
  try {
    const decoder = new TextDecoder(label);
    return (bytes, last) => decoder.decode(bytes, { stream: !last });
  } catch {
    throw new InputError(`The encoding ${quote(label)} is not supported. Save the file as UTF-8.`, { file, line: 1 });
  }
}

function chooseDecoder(file: string, head: Buffer): Decode {
  const start = head.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|3c000000|0000003c)/.test(start)) return labelledDecoder(file, 'UTF-32');
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return labelledDecoder(file, 'utf-16le');
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return labelledDecoder(file, 'utf-16be');
  if (start.startsWith('efbbbf')) return westernDecoder('utf8');
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)/.exec(head.toString('latin1', 0, HEAD_BYTES))?.[1];
  return declared && !WESTERN_OR_UNICODE.test(declared) ? labelledDecoder(file, declared) : westernDecoder();
}

function* decodeRaw(file: string, chunks: Iterable<Uint8Array>): Generator<string> {
  let decode: Decode | undefined;
  let head = Buffer.alloc(0);
  for (const chunk of chunks) {
    if (decode) yield decode(chunk, false);
    else if ((head = Buffer.concat([head, chunk])).length >= HEAD_BYTES) {
      decode = chooseDecoder(file, head);
      yield decode(head, false);
    }
  }
  yield decode ? decode(new Uint8Array(), true) : chooseDecoder(file, head)(head, true);
}

export function* decodeChunks(file: string, chunks: Iterable<Uint8Array>): Generator<string> {
  let skip: RegExp | undefined = /^\ufeff+/;
  for (const raw of decodeRaw(file, chunks)) {
    if (raw === '') continue;
    const text: string = skip ? raw.replace(skip, '') : raw;
    skip = text.endsWith('\r') ? /^\n/ : undefined;
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}

export function decodeText(file: string, bytes: Uint8Array): string {
  return [...decodeChunks(file, [bytes])].join('');
}
