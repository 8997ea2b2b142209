import type { Argv } from 'yargs';

export function solveCommand(cli: Argv): void {
  void cli;
}
