/** yargs lists all commands under one heading. This gives each kind of reader its own. */
import { COMMANDS } from './commands/index.js';

const COMMAND_LIST = /^Commands:\n((?:.+\n)+)/m;

/** Any help but that of the whole program is left as it is. */
export function groupedHelp(help: string): string {
  return help.replace(COMMAND_LIST, (whole, list: string) => {
    // An entry's further lines are indented more deeply.
    const entries = new Map(list.split(/^(?= {2}itc )/m).map((entry) => [/^ {2}itc (\S+)/.exec(entry)?.[1], entry]));
    const groups = Object.entries(COMMANDS).map(([reader, commands]) => ({
      reader,
      own: Object.keys(commands).map((name) => entries.get(name)),
    }));
    if (groups.some(({ own }) => own.includes(undefined))) return whole;
    return groups.map(({ reader, own }) => `${reader}:\n${own.join('')}`).join('\n');
  });
}
