/** The `itc` command. The build makes one script of it and of all that it imports, which main.ts starts. */
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import { CalibrationError } from '../../benchmark/calibration.js';
import { describeError, errorCode, InputError } from '../../support/errors.js';
import { harnessVersion } from '../../support/release.js';
import { DETACHED, Interrupted } from '../signals.js';
import { COMMANDS } from './commands/index.js';
import { groupedHelp } from './grouped-help.js';
import { print, tell } from './terminal.js';

// A reader such as `head` may close the pipe early; that ends the output, not the work.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: Error) => {
    if (errorCode(error) === 'EPIPE' || stream === process.stderr) return;
    tell(`itc: cannot write the output: ${describeError(error)}.`);
    process.exitCode = 1;
  });
}

if (DETACHED) process.on('SIGHUP', () => undefined);

/** yargs would drop a lone "-" without a word. What follows "--" is a solver's own. */
function withStandardStreams(args: readonly string[]): string[] {
  return args.map((arg, at) => {
    if (arg !== '-' || args.slice(0, at).includes('--')) return arg;
    return args[at - 1] === '--out' ? '/dev/stdout' : '/dev/stdin';
  });
}

function exitCodeOf(error: unknown): number {
  if (error instanceof Interrupted) return error.exitCode;
  return error instanceof InputError || error instanceof CalibrationError ? 2 : 1;
}

const cli = yargs()
  .scriptName('itc')
  .usage('Run a timetabling competition as ITC2011 was run.\n\nUsage: $0 <command> [options]')
  .parserConfiguration({
    'parse-positional-numbers': false,
    'dot-notation': false,
    'boolean-negation': false,
    'populate--': true,
  });
for (const declare of Object.values(COMMANDS).flatMap((commands) => Object.values(commands))) declare(cli);

cli
  .example('$0 init cup && $0 run cup', 'Write a small competition and run it')
  .example('$0 evaluate archive.xml', 'Score every solution in an archive')
  .example('$0 completion >> ~/.bashrc', 'Complete commands and flags with Tab')
  .demandCommand(1, 'Name a command.')
  .recommendCommands()
  .strict()
  .locale('en')
  .version(harnessVersion())
  .alias('help', 'h')
  .wrap(Math.min(110, process.stdout.columns || 110))
  .exitProcess(false)
  .fail((message: string | null, error: Error | undefined) => {
    if (error && error.name !== 'YError') throw error;
    throw new InputError(`${message ?? error?.message}\nAdd --help to see how the command is called.`);
  });

async function parseAndRun(): Promise<void> {
  // Given a callback, yargs hands over what it would print.
  await cli.parseAsync(
    withStandardStreams(hideBin(process.argv)),
    {},
    (_error: unknown, _options: unknown, output: string) => {
      if (output) print(`${groupedHelp(output)}\n`);
    },
  );
}

parseAndRun().catch((error: unknown) => {
  tell(process.env.ITC_DEBUG && error instanceof Error ? String(error.stack) : `itc: ${describeError(error)}`);
  process.exitCode = exitCodeOf(error);
});
