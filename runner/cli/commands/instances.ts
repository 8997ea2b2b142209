import type { Argv } from 'yargs';
import { SETTINGS } from '../../../instances/generate/settings.js';
import { InputError } from '../../../xhstt/errors.js';
import { textOption, wholeNumberOption } from '../options.js';

type NumberOption = ReturnType<typeof wholeNumberOption> & { readonly default: number };

function settingOption(name: keyof typeof SETTINGS, describe: string): NumberOption {
  const { standard, least, most } = SETTINGS[name];
  const option = wholeNumberOption(`--${name}`, `${describe}: ${least} to ${most}`, least);
  function coerce(text: string | string[]): number {
    const value = option.coerce(text);
    if (value > most) throw new InputError(`--${name} must be at most ${most}, not ${value}.`);
    return value;
  }
  return { ...option, default: standard, coerce };
}

function generateCommand(cli: Argv): void {
  cli.command(
    'generate',
    'Make up a school, with a feasible timetable for it',
    (command) =>
      command
        .options({
          classes: settingOption('classes', 'Classes'),
          days: settingOption('days', 'Days in the week'),
          periods: settingOption('periods', 'Periods in a day'),
          load: settingOption('load', 'Most of the week that a teacher teaches, in percent'),
          seed: settingOption('seed', 'The same seed gives the same school'),
          id: textOption('--id', "The instance's Id (default: made from the numbers above)"),
          out: textOption('--out', 'The file to write (default: standard output)'),
        })
        .example('$0 instances generate --out school.xml', 'A school of 12 classes')
        .example('$0 instances generate --classes 40 --load 90 --seed 7', 'A larger and tighter one'),
    async (options) => (await import('../actions/instances-generate.js')).generate(options),
  );
}

export function instancesCommand(cli: Argv): void {
  cli.command('instances', 'List, import, download or generate instance files', (command) => {
    generateCommand(command);
    return command.demandCommand(1, 'Name what to do: list, import, fetch or generate.');
  });
}
