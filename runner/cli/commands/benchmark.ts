import type { Argv } from 'yargs';

export function benchmarkCommand(cli: Argv): void {
  void cli;
}
