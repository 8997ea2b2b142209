const MOST_CHARACTERS_A_LINE = 150;

/** The last lines of a log, indented, to end a message with. */
export function logTail(log: string, lines: number): string {
  const text = log.trimEnd().slice(-lines * MOST_CHARACTERS_A_LINE);
  return (
    text &&
    text
      .split('\n')
      .slice(-lines)
      .map((line) => `  ${line}`)
      .join('\n')
  );
}
