/** What a validator prints, as the patterns and the echo guard both see it. */

const [ESCAPE, BELL] = ['\\x1b', '\\x07'];

/** Colours and the like, in UTF-8 read as Latin-1: a control sequence, a command to the terminal, or a short escape. */
export const TERMINAL_CODE = new RegExp(
  [
    `(?:${ESCAPE}\\[|\\xc2\\x9b)[0-?]*[ -/]*[@-~]`,
    `${ESCAPE}\\][^${BELL}${ESCAPE}]*(?:${BELL}|${ESCAPE}\\\\)`,
    `${ESCAPE}[ -/]*[0-~]`,
  ].join('|'),
  'g',
);

export function plainText(streams: readonly Buffer[]): string {
  const plain = (bytes: Buffer): string =>
    Buffer.from(bytes.toString('latin1').replace(TERMINAL_CODE, ''), 'latin1').toString();
  return streams
    .map((bytes) => plain(bytes).replace(/\r?\n$/, ''))
    .join('\n')
    .replaceAll('\r\n', '\n');
}
