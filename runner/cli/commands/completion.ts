import type { Argv } from 'yargs';

export function completionCommand(cli: Argv): void {
  cli.completion('completion', 'Print a completion script for bash or zsh');
}
