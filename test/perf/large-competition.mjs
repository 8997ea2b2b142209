// A finished, sealed competition of 50 solvers and 10 seeds, as release 0.2 stores it. No solver is run: every run gets
// an output of its own, with its true cost, and 40 saves that lead up to it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { readInstance, scoreSolution, writeSolution } from '../../dist/results/library.js';
import { readStoredSolution } from '../../dist/xhstt/read/solver-output.js';
import { recordOf } from '../support/records.mjs';
import { cli, root, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const [SOLVERS, SEEDS, SAVES, TIME_LIMIT, TIMETABLES] = [50, 10, 40, 1000, 31];
const SCHOOL = join(root, 'instances/samples/small.xml');

/** Each problem gives its settings and files, and the output of the nth run with its cost. */
export const PROBLEMS = {
  xhstt(cwd) {
    const [school, instance] = [readFileSync(SCHOOL, 'utf8'), readInstance(SCHOOL)];
    const timetables = Array.from({ length: TIMETABLES }, (_, seed) => {
      const out = join(cwd, 'timetable.xml');
      timeNode([cli, 'solve', SCHOOL, out, '1', String(seed), '--solver', 'random']);
      const solution = readStoredSolution(readFileSync(out), instance);
      const { infeasibility, objective } = scoreSolution(solution);
      return { xml: writeSolution(solution), cost: { infeasibility, objective } };
    });
    const named = (xml, id) => xml.replaceAll('"SampleSmall"', `"${id}"`);
    return {
      settings: {},
      instance: (id) => named(school, id),
      output(id, nth) {
        const { xml, cost } = timetables[(nth * nth + (nth >> 3)) % TIMETABLES];
        return { text: `${named(xml, id)}<!-- ${nth} -->\n`, cost };
      },
    };
  },
  validator: () => ({
    settings: { problem: { validator: { command: ['cat'], arguments: ['{output}'] }, objective: '^(\\d+)' } },
    instance: (id) => `${id}\n`,
    output(_, nth) {
      const objective = (nth * 7919) % 101;
      return { text: `${objective} in run ${nth}\n`, cost: { infeasibility: 0, objective } };
    },
  }),
};

function insertRuns(db, output) {
  const terms = JSON.parse(db.prepare('SELECT terms FROM terms').pluck().get());
  const { host, enforcement } = recordOf({});
  db.prepare('INSERT INTO environments VALUES (1, ?)').run(JSON.stringify({ host, enforcement }));
  const run = db.prepare(`INSERT INTO runs (id, state, solver, instance, seed, outcome, ending, solution, infeasibility,
      objective, cpu_seconds, wall_seconds, peak_memory_bytes, starved_seconds, starved, busy_threads, budget_seconds,
      finished_at, instance_hash, submission_hash, limits_hash, validator_hash, environment, exit_code, saved_at_seconds,
      late, has_saves)
    VALUES (@nth, 'current', @solver, @instance, @seed, 'finished', 'exit code 0', 'valid', @infeasibility, @objective,
      @seconds, @seconds + 1, 1000000 + @nth, 0, 0, 1, ${TIME_LIMIT}, @finishedAt, @instanceHash, @submissionHash,
      '${terms.limits.hash}', @validatorHash, 1, 0, @savedAt, 0, 1)`);
  const files = db.prepare('INSERT INTO run_files (run, output_gz, stdout_gz, stderr_gz) VALUES (?, ?, ?, ?)');
  const saves = db.prepare('INSERT INTO run_saves VALUES (?, ?)');
  const silence = gzipSync('');
  let nth = 0;
  for (const seed of terms.seeds) {
    for (const { id, hash: instanceHash } of terms.instances) {
      for (const { name: solver, hash: submissionHash } of terms.solvers) {
        const { text, cost } = output(id, ++nth);
        const rows = Array.from({ length: SAVES }, (_, at) => [
          Number(((900 + (nth % 97)) ** ((at + 1) / SAVES)).toFixed(3)),
          cost.infeasibility,
          cost.objective + (SAVES - 1 - at) * (1 + (nth % 7)),
        ]);
        const [savedAt] = rows.at(-1);
        run.run({
          ...{ nth, solver, instance: id, seed, ...cost, savedAt, seconds: savedAt + 1, instanceHash, submissionHash },
          ...{ validatorHash: terms.validatorHash, finishedAt: new Date(1.8e12 + nth * 1e5).toISOString() },
        });
        files.run(nth, gzipSync(text), silence, silence);
        saves.run(nth, JSON.stringify(rows));
      }
    }
  }
}

export function largeCompetition(releasedCli, problemName, instances) {
  const cwd = scratchFolder();
  const problem = PROBLEMS[problemName](cwd);
  mkdirSync(join(cwd, 'instances'));
  for (let at = 0; at < instances; at++)
    writeFileSync(join(cwd, `instances/School${at}.xml`), problem.instance(`School${at}`));
  const solvers = Array.from({ length: SOLVERS }, (_, at) => ({
    name: `team-${at}`,
    command: ['true', String(at)],
    contributed: [`School${at % instances}`],
  }));
  writeCompetition(cwd, {
    seeds: SEEDS,
    timeLimit: TIME_LIMIT,
    instances: ['instances'],
    solvers,
    ...problem.settings,
  });
  timeNode([releasedCli, 'seal', '--out', 'seal.json'], cwd);
  const db = new Database(join(cwd, 'results.db'));
  db.transaction(() => insertRuns(db, problem.output))();
  db.close();
  // Nothing is left to run, and this puts the versions on record.
  timeNode([releasedCli, 'run'], cwd);
  return cwd;
}
