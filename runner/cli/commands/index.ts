/** Each file here declares one command, and loads its action only when it is called. */
import type { Argv } from 'yargs';
import { benchmarkCommand } from './benchmark.js';
import { evaluateCommand } from './evaluate.js';
import { instancesCommand } from './instances.js';
import { solveCommand } from './solve.js';

export const commands: readonly ((cli: Argv) => void)[] = [
  benchmarkCommand,
  solveCommand,
  evaluateCommand,
  instancesCommand,
];
