import type { Argv } from 'yargs';

export function instancesCommand(cli: Argv): void {
  void cli;
}
