import { WorkError } from '../../../support/errors.js';
import { printable, printableLines } from '../../../support/printable.js';
import { readLogs, type LogName } from '../../operations/logs.js';
import type { RunSelection } from '../../session/selection.js';
import { attend } from '../attend.js';
import { print, tell } from '../terminal.js';

interface Options extends RunSelection {
  readonly file: string;
  readonly show: 'logs' | LogName;
}

const LOGS = ['stdout', 'stderr', 'validator'] as const;

const NO_VALIDATOR_LOG =
  'Nothing that a validator printed is stored with that run. If it has an output, "itc rejudge --rescore" asks again.';

export async function logs({ file, show, ...selection }: Options): Promise<void> {
  const wanted = show === 'logs' ? LOGS : [show];
  const { account, files } = await attend((control) => readLogs(file, { ...selection, files: wanted, ...control }));
  for (const sentence of account) tell(printable(sentence));
  if (show === 'logs') {
    for (const [name, bytes] of Object.entries(files))
      print(`--- ${name} ---\n${printableLines(bytes.toString()).replace(/[^\n]$/, '$&\n')}`);
    return;
  }
  const bytes = files[show];
  if (!bytes) throw new WorkError(show === 'output' ? 'That run left no output to keep.' : NO_VALIDATOR_LOG);
  // A file or a pipe gets the very bytes; a terminal must not obey what a solver wrote.
  process.stdout.write(process.stdout.isTTY ? printableLines(bytes.toString()) : bytes);
}
