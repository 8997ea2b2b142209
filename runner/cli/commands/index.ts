/** Each file here declares one command, and loads its action only when it is called. */
import type { Argv } from 'yargs';
import { benchmarkCommand } from './benchmark.js';
import { checkCommand } from './check.js';
import { doctorCommand } from './doctor.js';
import { evaluateCommand } from './evaluate.js';
import { exportCommand } from './export.js';
import { finalistsCommand } from './finalists.js';
import { historyCommand } from './history.js';
import { initCommand } from './init.js';
import { instancesCommand } from './instances.js';
import { leaderboardCommand } from './leaderboard.js';
import { logsCommand } from './logs.js';
import { rankCommand } from './rank.js';
import { rejudgeCommand } from './rejudge.js';
import { reportCommand } from './report.js';
import { resultsCommand } from './results.js';
import { runCommand } from './run.js';
import { sealCommand } from './seal.js';
import { solveCommand } from './solve.js';
import { statusCommand } from './status.js';
import { submitCommand } from './submit.js';
import { verifyCommand } from './verify.js';
import { withdrawCommand } from './withdraw.js';

export const commands: readonly ((cli: Argv) => void)[] = [
  initCommand,
  doctorCommand,
  sealCommand,
  runCommand,
  statusCommand,
  resultsCommand,
  logsCommand,
  leaderboardCommand,
  rejudgeCommand,
  submitCommand,
  withdrawCommand,
  historyCommand,
  finalistsCommand,
  reportCommand,
  verifyCommand,
  exportCommand,
  benchmarkCommand,
  checkCommand,
  solveCommand,
  evaluateCommand,
  rankCommand,
  instancesCommand,
];
