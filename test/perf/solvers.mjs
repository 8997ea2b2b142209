// The bundled solvers' figures, through `itc solve`, one run at a time.
// Usage: XHSTT_DATA=DIR node test/perf/solvers.mjs records [--seconds 60] [--seeds 1,2,3] [--log FILE] [SCHOOL...]
//        XHSTT_DATA=DIR node test/perf/solvers.mjs overruns [--seconds 2] [--log FILE] [SCHOOL...]
//        node test/perf/solvers.mjs samples [--seconds 2] [--seeds 1,2,...,10] [--log FILE]
// With --log each result is added to that file as it comes, and a second call runs only what is missing.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import Papa from 'papaparse';
import { SOLVER_NAMES } from '../../dist/solvers/names.js';
import { compareCosts, formatCost } from '../../dist/support/cost.js';
import { readInstance } from '../../dist/xhstt/read/archive.js';
import { readSolverOutput } from '../../dist/xhstt/read/solver-output.js';
import { scoreSolution } from '../../dist/xhstt/score/score.js';
import { cli, judge, root, scratchFolder } from './measure.mjs';

const {
  values: options,
  positionals: [measurement, ...chosen],
} = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string' }, seeds: { type: 'string' }, log: { type: 'string' } },
});

const AT_EXIT = `import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, JSON.stringify(process.cpuUsage())));`;
const logged = options.log && existsSync(options.log) ? readFileSync(options.log, 'utf8').split('\n') : [];
const results = logged.filter(Boolean).map((line) => JSON.parse(line));
const output = join(scratchFolder(), 'out.xml');

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const data = () => process.env.XHSTT_DATA || refuse('Set XHSTT_DATA to the folder of real instances.');
const nameOf = (file) => basename(file, '.xml');
const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
const seedsOr = (count) => options.seeds?.split(',') ?? Array.from({ length: count }, (_, at) => `${at + 1}`);

function chooseFrom(files) {
  const find = (name) => files.find((file) => nameOf(file) === name);
  const known = files.map(nameOf).join(', ');
  return chosen.length === 0 ? files : chosen.map((name) => find(name) ?? refuse(`No ${name}. Choose from: ${known}.`));
}

function solve(solver, file, seconds, seed, target = '0/0') {
  const run = [solver, nameOf(file), seconds, seed].join(' ');
  const earlier = results.find((result) => result.run === run);
  if (earlier) return earlier;
  const call = [cli, 'solve', file, output, seconds, seed, '--solver', solver, '--target', target];
  const child = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(AT_EXIT)}`, ...call],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (child.status !== 0) refuse(`${run}: ${child.stderr}`);
  const { user, system } = JSON.parse(child.output[3]);
  const { infeasibility, objective } = scoreSolution(
    readSolverOutput(readFileSync(output), readInstance(file)).solution,
  );
  const result = { run, infeasibility, objective, cpuSeconds: (user + system) / 1e6 };
  if (options.log) appendFileSync(options.log, `${JSON.stringify(result)}\n`);
  return result;
}

function records(seconds = '60') {
  const table = Papa.parse(readFileSync(join(data(), 'best-known.csv'), 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  });
  const known = new Map(table.data.map((record) => [record.instance, record]));
  const perfect = { infeasibility: 0, objective: 0, optimal: true };
  const files = filesIn(join(data(), 'xhstt-2014')).filter(
    (file) => known.has(nameOf(file)) || nameOf(file) === 'Abramson15',
  );
  console.log(`| School | Record | Median | Each seed | CPU seconds |\n| --- | --: | --: | --- | --- |`);
  const rows = chooseFrom(files).map((file) => {
    const record = known.get(nameOf(file)) ?? perfect;
    const runs = seedsOr(3).map((seed) =>
      solve('anneal', file, seconds, seed, record.optimal ? formatCost(record) : '0/0'),
    );
    const median = runs.toSorted(compareCosts)[runs.length >> 1];
    const times = runs.map((run) => run.cpuSeconds.toFixed(1)).join(', ');
    console.log(
      `| ${[nameOf(file), formatCost(record), formatCost(median), runs.map(formatCost).join(', '), times].join(' | ')} |`,
    );
    return { record, median };
  });
  if (chosen.length > 0) return;
  const schools = rows.filter(({ record }) => record !== perfect);
  const count = (among, test) => among.filter(test).length;
  const long = Number(seconds) >= 1000;
  judge(
    'left infeasible that need not be',
    count(rows, (row) => row.record.infeasibility === 0 && row.median.infeasibility > 0),
    0,
  );
  judge(
    'above the record',
    count(schools, (row) => compareCosts(row.median, row.record) > 0),
    long ? 3 : 6,
  );
  if (long)
    judge(
      'unproven records not beaten',
      count(schools, (row) => !row.record.optimal && compareCosts(row.median, row.record) >= 0),
      2,
    );
}

function overruns(seconds = '2') {
  const files = chooseFrom(['xhstt-2012', 'xhstt-2014'].flatMap((folder) => filesIn(join(data(), folder))));
  const times = files.map((file) => solve('anneal', file, seconds, '1').cpuSeconds);
  judge('CPU seconds of the longest run', Math.max(...times), Number(seconds));
}

function samples(seconds = '2') {
  const cases = filesIn(join(root, 'instances/samples')).flatMap((file) =>
    seedsOr(10).map((seed) => SOLVER_NAMES.map((solver) => solve(solver, file, seconds, seed))),
  );
  const rankIn = (runs, own) => runs.reduce((rank, other) => rank + (1 + Math.sign(compareCosts(own, other))) / 2, 0.5);
  const ranks = SOLVER_NAMES.map(
    (_, at) => cases.reduce((sum, runs) => sum + rankIn(runs, runs[at]), 0) / cases.length,
  );
  SOLVER_NAMES.forEach((solver, at) => console.log(`${solver}: average rank ${ranks[at].toFixed(2)}`));
  judge('solvers that rank as well as anneal', ranks.slice(1).filter((rank) => rank <= ranks[0]).length, 0);
}

const measure = new Map(Object.entries({ records, overruns, samples })).get(measurement);
(measure ?? refuse('Name a measurement: records, overruns or samples.'))(options.seconds);
