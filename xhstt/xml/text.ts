/** Character references and escaping. Only XML's five named entities exist: none is ever defined or expanded. */

const NAMED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,8})|#x([\da-fA-F]{1,8}));/g;

/** The characters that XML 1.0 cannot hold. */
export const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Such a character is spelled out, on reading as on writing, so that Ids still match and every file is well-formed. */
export function spellForbidden(text: string): string {
  return text.replace(FORBIDDEN, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function codePoint(decimal: string | undefined, hex: string | undefined): number {
  return decimal === undefined ? parseInt(hex ?? '', 16) : Number(decimal);
}

/** The offset of the first "&" that starts no valid reference, or -1. */
export function findBadReference(text: string): number {
  const reference = new RegExp(REFERENCE.source, 'y');
  for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', at + 1)) {
    reference.lastIndex = at;
    const match = reference.exec(text);
    if (!match || codePoint(match[2], match[3]) > 0x10ffff) return at;
  }
  return -1;
}

export function unescapeText(text: string): string {
  if (!/[^\x20-\x25\x27-\x7e]/.test(text)) return text;
  const replace = (_: string, name?: string, decimal?: string, hex?: string): string =>
    name ? NAMED[name]! : String.fromCodePoint(codePoint(decimal, hex));
  return spellForbidden(text.replace(REFERENCE, replace));
}

/** As XML prescribes, a literal line break or tab in an attribute reads as a space. */
export function unescapeAttribute(text: string): string {
  return /[^\x20-\x25\x27-\x7e]/.test(text) ? unescapeText(text.replace(/[\t\n]/g, ' ')) : text;
}

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;
}

export function escapeText(text: string): string {
  return spellForbidden(text).replace(/[&<>\r]/g, escapeCharacter);
}

export function escapeAttribute(text: string): string {
  return spellForbidden(text).replace(/[&<>"\t\n\r]/g, escapeCharacter);
}

/** Without trailing XML white space. `trimEnd` would also take a no-break space, which HSEval keeps. */
export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n\r'.includes(text[end - 1]!)) end--;
  return text.slice(0, end);
}

/** V8 keeps a whole string alive for the sake of one slice of it; a copy lets the rest go. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
