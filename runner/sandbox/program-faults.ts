/** What the first bytes of a program or a script say about whether it can run here. They are given as Latin-1. */
import { basename } from 'node:path';
import { quote } from '../../support/errors.js';
import { shellQuote } from '../../support/shell.js';

const ELF = '\x7fELF';
const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const ELF_MACHINES: Readonly<Partial<Record<string, readonly number[]>>> = { x64: [62, 3], arm64: [183] };
/** Windows, and the two forms of macOS. */
const OTHER_SYSTEMS = /^(MZ|\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe)/;

export const isShell = (program: string): boolean => /^(sh|bash|dash)$/.test(basename(program));

const forShell = (word: string): string => (/^[\w./-]+$/.test(word) ? word : shellQuote(word));

export function foreignBinary(name: string, head: string): string | undefined {
  const machines = ELF_MACHINES[process.arch];
  const foreign = head.startsWith(ELF) ? machines && !machines.includes(head.charCodeAt(18)) : OTHER_SYSTEMS.test(head);
  if (!foreign || process.platform !== 'linux') return undefined;
  return `${quote(name)} is built for another system or processor. Build it for Linux on ${process.arch}, or hand in its source with a "build" command.`;
}

/** The program that has to be there to run this one: its dynamic loader, or what its "#!" line names. */
export function interpreterOf(head: string): string | undefined {
  if (head.startsWith(ELF)) return /\/[\w/.-]*\/ld-[\w.-]+(?=\0)/.exec(head)?.[0];
  const [interpreter, argument] = /^#![ \t]*([^\n]*)/.exec(head)?.[1]?.split(/[ \t]+/) ?? [];
  return interpreter?.endsWith('/env') && argument && /^[^-=]/.test(argument) ? argument : interpreter;
}

/** `reader` is what reads the script first: the system, for its "#!" line, or a shell that is given its name. */
export function savedOnWindows(name: string, head: string, reader: 'system' | 'shell'): string | undefined {
  const file = forShell(name);
  if (/^(\xff\xfe|\xfe\xff)/.test(head)) {
    return `${quote(name)} is saved as UTF-16. Save it as UTF-8 with LF line ends, or run: dos2unix ${file}`;
  }
  const text = head.replace(BYTE_ORDER_MARK, '');
  // A file without a "#!" line is given to the shell. Other languages take either kind of line end.
  const byShell = reader === 'shell' || (!text.includes('\0') && isShell(interpreterOf(text) ?? 'sh'));
  const lineEnds = (reader === 'system' && /^#!.*\r\n/.test(text)) || (byShell && /^[^#\r\n]+\r\n/m.test(text));
  const mark = head.startsWith(BYTE_ORDER_MARK) && (reader === 'system' || lineEnds || !text.startsWith('#'));
  if (!lineEnds && !mark) return undefined;
  const faults = [...(mark ? ['a byte-order mark'] : []), ...(lineEnds ? ['Windows line ends'] : [])];
  const edits = [...(mark ? ['1s/^\\xEF\\xBB\\xBF//'] : []), ...(lineEnds ? ['s/\\r$//'] : [])];
  return `${quote(name)} has ${faults.join(' and ')}, which a script cannot have here. In its folder, run: sed -i '${edits.join('; ')}' ${file}`;
}
