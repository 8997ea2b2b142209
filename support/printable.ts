const ACTIVE_CHARACTERS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Most text is such, and this test is several times quicker. */
const PLAIN = /^[ -~]*$/;

function spellOut(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line of text, with control characters and direction overrides spelled out so that they cannot act. */
export function printable(text: string): string {
  return PLAIN.test(text) ? text : text.replace(ACTIVE_CHARACTERS, spellOut);
}

/** The same for text of many lines: line ends and tabs stay. */
export function printableLines(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(ACTIVE_CHARACTERS, (character) => ('\n\t'.includes(character) ? character : spellOut(character)));
}
