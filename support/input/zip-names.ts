/** The names of a zip's entries, which are in UTF-8 or in the code page of whoever packed it. */
import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { extraField } from './zip-extra.js';

const UNICODE_PATH = 0x7075;

/** The format's own code page. It has a character for every byte, so names in any other code page stay distinct. */
const CP437_FROM_0X80 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

export interface StoredName {
  readonly name: Buffer;
  readonly extra: Buffer;
  /** Bit 11 of the entry's flags. */
  readonly declaredUtf8: boolean;
}

function fromCp437(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => CP437_FROM_0X80[byte.charCodeAt(0) - 0x80]!);
}

/** A link's target is spelled as the names are. */
export const linkTarget = (bytes: Buffer): string => (isUtf8(bytes) ? bytes.toString() : fromCp437(bytes));

/** The field holds the checksum of the name that it translates, since a tool may rename an entry and leave the field. */
function unicodePath({ name, extra }: StoredName): Buffer | undefined {
  const field = extraField(extra, UNICODE_PATH);
  const fits = field && field.length > 5 && field[0] === 1 && field.readUInt32LE(1) === crc32(name);
  return fits ? field.subarray(5) : undefined;
}

/** macOS and Linux write UTF-8 without declaring it. */
function utf8Name(stored: StoredName): string | undefined {
  const candidates = [stored.declaredUtf8 ? undefined : unicodePath(stored), stored.name];
  return candidates.find((bytes) => bytes && isUtf8(bytes))?.toString();
}

/**
 * The path of each entry, with "/". Some Windows tools put a backslash between folders. In East Asian code pages that byte also
 * ends characters, so after a byte beyond ASCII it separates only in a zip where it plainly does so elsewhere.
 */
export function entryPaths(names: readonly StoredName[]): string[] {
  const separates = names.some(({ name }) => /[^\x80-\xff]\\/.test(name.toString('latin1')));
  const inCodePage = (name: Buffer): string => fromCp437(name).replace(separates ? /\\/g : /^\\/, '/');
  return names.map((stored) => utf8Name(stored)?.replaceAll('\\', '/') ?? inCodePage(stored.name));
}
