import type { Argv } from 'yargs';
import { COLLECTION_NAMES, STANDARD_TIMEOUT_SECONDS } from '../../../instances/fetch/collections.js';
import { SETTINGS } from '../../../instances/generate/school-settings.js';
import { InputError } from '../../../support/errors.js';
import { formatOption, textOption, wholeNumberOption } from '../options.js';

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

const FILES = { type: 'string', array: true, describe: 'Archives (.xml, .gz or .zip), or folders of them' } as const;

const IMPORT_OPTIONS = {
  out: { ...textOption('--out', 'The folder to write into'), default: 'instances' },
  force: { type: 'boolean', describe: 'Replace files there whose content differs' },
  format: formatOption,
} as const;

function listCommand(cli: Argv): void {
  cli.command(
    'list [files..]',
    'Show the size, constraints and best solution of each instance',
    (command) =>
      command
        .positional('files', FILES)
        .options({ format: formatOption })
        .example('$0 instances list', 'The bundled samples')
        .example('$0 instances list instances --format csv', 'Everything in a folder, for a spreadsheet'),
    async (options) => (await import('../actions/instances-list.js')).list(options),
  );
}

function importCommand(cli: Argv): void {
  cli.command(
    'import <files..>',
    'Split archives into one file for each instance, with its solutions',
    (command) =>
      command
        .positional('files', { ...FILES, demandOption: true })
        .options(IMPORT_OPTIONS)
        .example('$0 instances import XHSTT-2014.zip', 'Write instances/<Id>.xml for each')
        .example('$0 instances import a.xml best.xml --out cup', 'Join an instance and a solution kept apart'),
    async (options) => (await import('../actions/instances-import.js')).importFiles(options),
  );
}

function stripCommand(cli: Argv): void {
  cli.command(
    'strip <files..>',
    'Copy archives without their solutions, to hand out',
    (command) =>
      command
        .positional('files', { ...FILES, demandOption: true })
        .options({ ...IMPORT_OPTIONS, out: { ...textOption('--out', 'The folder to write into'), demandOption: true } })
        .example('$0 instances strip instances --out handout', 'The same files, with their instances only'),
    async (options) => (await import('../actions/instances-strip.js')).strip(options),
  );
}

function fetchCommand(cli: Argv): void {
  cli.command(
    'fetch [collections..]',
    'Download the published instances, and import them',
    (command) =>
      command
        .positional('collections', {
          array: true,
          choices: COLLECTION_NAMES,
          describe: 'Each goes into a subfolder of its name; all of them if none is named',
        })
        .options({
          ...IMPORT_OPTIONS,
          mirror: textOption('--mirror', "Another site with the official one's layout"),
          url: textOption('--url', 'Download this one zip or archive instead'),
          sha256: textOption('--sha256', 'The checksum that the download must have'),
          timeout: {
            ...wholeNumberOption('--timeout', 'Seconds allowed for each download'),
            default: STANDARD_TIMEOUT_SECONDS,
          },
        })
        .example('$0 instances fetch xhstt-2014', 'Write instances/xhstt-2014/<Id>.xml for each')
        .example('$0 instances fetch --url https://example.org/cup.zip', "An organizer's own zip"),
    async (options) => (await import('../actions/instances-fetch.js')).fetchInstances(options),
  );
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
  cli.command('instances', 'List, import, strip, download or generate instance files', (command) => {
    for (const register of [listCommand, importCommand, stripCommand, fetchCommand, generateCommand]) register(command);
    return command
      .example('$0 instances list instances', 'What is in this folder?')
      .demandCommand(1, 'Name what to do: list, import, strip, fetch or generate.');
  });
}
