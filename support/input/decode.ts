/** Bytes to text, however the file was saved. Line ends come out as "\n". */
import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, quote } from '../errors.js';
import type { Source } from './source.js';

/** Stands in the text for bytes whose meaning is in doubt, so that the reader can say where they are. */
export const UNDECODABLE = '\uffff';
export const UNDECODABLE_PROBLEM =
  'The file mixes UTF-8 with another encoding here, or uses a code page that it does not declare. Save it as UTF-8.';

type Decode = (bytes: Uint8Array, last: boolean) => string;

// Some Node 20 and 22 releases decode "windows-1252" as Latin-1, so the 32 characters that differ are mapped here.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const WESTERN = /^(iso[-_]?8859-1|latin-?1|(windows-?|cp)1252)$/i;
const UNICODE_OR_VAGUE = /^(utf-?(8|16.*)|ucs-?2|unicode|(us-)?ascii|ansi)$/i;
const HEAD_BYTES = 1024;

// These two patterns look at bytes, as Latin-1 text. Greek, Cyrillic and East Asian code pages give long runs beyond
// ASCII, bytes that Windows-1252 leaves unused, or the pairs of Shift JIS's kana; Western words do none of these.
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4,}|(?:[\x82\x83][\x40-\xfc]){3,}/g;
const UTF8_OR_STRAY_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function windows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_FROM_0X80[byte.charCodeAt(0) - 0x80]!);
}

const READINGS = {
  utf8: (bytes) => (isUtf8(bytes) ? bytes.toString() : bytes.toString().replaceAll('\ufffd', UNDECODABLE)),
  windows: (bytes) => windows1252(bytes.toString('latin1')),
  presumedWindows: (bytes) =>
    windows1252(bytes.toString('latin1').replace(NOT_WESTERN, (run) => (/^(.)\1+$/.test(run) ? run : UNDECODABLE))),
  mixed: (bytes) =>
    bytes
      .toString('latin1')
      .replace(UTF8_OR_STRAY_BYTE, (found) =>
        found.length > 1 ? Buffer.from(found, 'latin1').toString() : windows1252(found),
      ),
} satisfies Record<string, (bytes: Buffer) => string>;

type Reading = keyof typeof READINGS;

/** Where the last, possibly unfinished, UTF-8 sequence starts. */
function wholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at]! >= 0x80; at--) {
    if (bytes[at]! >= 0xc0) return at;
  }
  return bytes.length;
}

/** No fewer well-formed multi-byte characters than stray bytes: UTF-8, if perhaps damaged, and not a Windows file. */
function mostlyUtf8(bytes: Buffer): boolean {
  const found = bytes.toString('latin1').match(UTF8_OR_STRAY_BYTE) ?? [];
  return found.filter(({ length }) => length === 1).length * 2 <= found.length;
}

/**
 * Editors change a file's encoding and leave its declaration, so between UTF-8 and `otherwise` the first bytes beyond
 * ASCII decide: Western text is practically never valid UTF-8 by accident.
 */
function asciiBasedDecoder(otherwise: Reading, reading?: Reading): Decode {
  let held: Buffer = Buffer.alloc(0);
  return (chunk, last) => {
    const all =
      held.length > 0 ? Buffer.concat([held, chunk]) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const bytes = last ? all : all.subarray(0, wholeCharacters(all));
    held = all.subarray(bytes.length);
    if (isAscii(bytes)) return bytes.toString('latin1');
    reading ??= mostlyUtf8(bytes) ? 'utf8' : otherwise;
    return READINGS[reading](bytes);
  };
}

function labelledDecoder(file: string, label: string): Decode {
  try {
    const decoder = new TextDecoder(label);
    return (bytes, last) => decoder.decode(bytes, { stream: !last });
  } catch {
    throw new InputError(`The encoding ${quote(label)} is not supported. Save the file as UTF-8.`, {
      file,
      line: 1,
      column: 1,
    });
  }
}

function chooseDecoder({ name, mixedEncodings }: Source, head: Buffer): Decode {
  const start = head.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|3c000000|0000003c)/.test(start)) return labelledDecoder(name, 'UTF-32');
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return labelledDecoder(name, 'utf-16le');
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return labelledDecoder(name, 'utf-16be');
  const declared =
    /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)/.exec(head.toString('latin1', 0, HEAD_BYTES))?.[1] ?? '';
  if (declared && !WESTERN.test(declared) && !UNICODE_OR_VAGUE.test(declared)) return labelledDecoder(name, declared);
  const known = mixedEncodings ? 'mixed' : start.startsWith('efbbbf') ? 'utf8' : undefined;
  return asciiBasedDecoder(WESTERN.test(declared) ? 'windows' : 'presumedWindows', known);
}

function* decodeRaw(source: Source): Generator<string> {
  let decode: Decode | undefined;
  let head = Buffer.alloc(0);
  for (const chunk of source.bytes()) {
    if (decode) yield decode(chunk, false);
    else if ((head = Buffer.concat([head, chunk])).length >= HEAD_BYTES) {
      decode = chooseDecoder(source, head);
      yield decode(head, false);
    }
  }
  yield decode ? decode(new Uint8Array(), true) : chooseDecoder(source, head)(head, true);
}

export function* decodeChunks(source: Source): Generator<string> {
  let skip: RegExp | undefined = /^\ufeff+/;
  for (const raw of decodeRaw(source)) {
    if (raw === '') continue;
    const text: string = skip ? raw.replace(skip, '') : raw;
    skip = text.endsWith('\r') ? /^\n/ : undefined;
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  }
}
