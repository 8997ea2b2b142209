/** Each file here declares one command, and loads its action only when it is called. */
import type { Argv } from 'yargs';
import { benchmarkCommand } from './benchmark.js';
import { bundleCommand } from './bundle.js';
import { checkCommand } from './check.js';
import { completionCommand } from './completion.js';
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

type Declare = (cli: Argv) => void;

/** By reader, and then by name. The help lists them so. */
export const COMMANDS: Readonly<Record<string, Readonly<Record<string, Declare>>>> = {
  'For organizers': {
    init: initCommand,
    doctor: doctorCommand,
    seal: sealCommand,
    run: runCommand,
    status: statusCommand,
    logs: logsCommand,
    rejudge: rejudgeCommand,
    submit: submitCommand,
    withdraw: withdrawCommand,
    finalists: finalistsCommand,
    report: reportCommand,
    export: exportCommand,
    bundle: bundleCommand,
  },
  'For participants': { benchmark: benchmarkCommand, check: checkCommand, solve: solveCommand },
  'For researchers': {
    leaderboard: leaderboardCommand,
    results: resultsCommand,
    rank: rankCommand,
    instances: instancesCommand,
  },
  'For anyone': {
    verify: verifyCommand,
    history: historyCommand,
    evaluate: evaluateCommand,
    completion: completionCommand,
  },
};
