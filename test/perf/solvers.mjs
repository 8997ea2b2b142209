// A bundled solver on the real schools, through `itc run`, as the table in docs/solvers.md.
// Usage: XHSTT_DATA=DIR node test/perf/solvers.mjs [--solver anneal] [--seconds 60] [--seed 1] [--jobs N]
//          [--folder DIR] [SCHOOL...]
// With --folder the runs are kept there, and a second call runs only what is missing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { compareCosts, formatCost } from '../../dist/results/library.js';
import { cli, judge, scratchFolder, writeCompetition } from './measure.mjs';

const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    solver: { type: 'string', default: 'anneal' },
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    jobs: { type: 'string' },
    folder: { type: 'string' },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const data = process.env.XHSTT_DATA || refuse('Set XHSTT_DATA to the folder of real instances.');

function readTable(name) {
  const [header, ...rows] = readFileSync(join(data, name), 'utf8').trim().split('\n');
  return rows.map((row) => Object.fromEntries(row.split('\t').map((cell, at) => [header.split('\t')[at], cell])));
}

function parseCost(text) {
  const [infeasibility, objective] = text === 'none' ? [Infinity, Infinity] : text.split('/').map(Number);
  return { infeasibility, objective };
}

/** The schools that GOAL was measured on, then those of XHSTT-2014, whose names begin with a country code. */
function listSchools() {
  const published = readTable('costs.tsv');
  const goals = new Map(readTable('solver-targets.tsv').map((row) => [row.file, parseCost(row.goal_60s)]));
  const later = published.map((row) => row.file).filter((file) => /^xhstt-2014\/[A-Z]{2}-/.test(file));
  return [...goals.keys(), ...new Set(later)].map((file) => {
    const own = published.filter((row) => row.file === file);
    const [record] = own.map((row) => parseCost(`${row.infeasibility}/${row.objective}`)).sort(compareCosts);
    return { name: basename(file, '.xml'), file, id: own[0].instance, record, goal: goals.get(file) };
  });
}

function run(schools) {
  const cwd = options.folder ?? scratchFolder();
  mkdirSync(cwd, { recursive: true });
  writeCompetition(cwd, {
    timeLimit: Number(options.seconds),
    seeds: [Number(options.seed)],
    instances: schools.map(({ file }) => resolve(data, file)),
    solvers: [{ builtin: options.solver }],
  });
  const settings = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 28 };
  const itc = (...args) => execFileSync(process.execPath, [cli, ...args], settings);
  itc('run', ...(options.jobs ? ['--jobs', options.jobs] : []));
  const results = JSON.parse(itc('results', '--format', 'json'));
  return schools.map((school) => {
    const result = results.find(({ instance }) => instance === school.id);
    if (result.solution !== 'valid') refuse(`${school.name}: the solution is ${result.solution}.`);
    const moves = Number(/moves=(\d+)/.exec(itc('logs', '--instance', school.id, '--show', 'output'))[1]);
    return { ...school, result, movesPerSecond: moves / result.cpuSeconds };
  });
}

function printTable(rows) {
  console.log(`| Instance | Record | GOAL | \`${options.solver}\` | CPU seconds | Moves a second |`);
  console.log('| --- | --: | --: | --: | --: | --: |');
  for (const { name, record, goal, result, movesPerSecond } of rows) {
    const theirs = goal === undefined ? '' : goal.objective === Infinity ? 'none' : formatCost(goal);
    const ours = compareCosts(result, record) <= 0 ? `**${formatCost(result)}**` : formatCost(result);
    const speed = movesPerSecond.toLocaleString('en', { maximumSignificantDigits: 2 });
    console.log(`| ${[name, formatCost(record), theirs, ours, result.cpuSeconds.toFixed(1), speed].join(' | ')} |`);
  }
}

function judgeTargets(rows) {
  const count = (test) => rows.filter(test).length;
  const behindGoal = ({ goal, record, result }) =>
    goal && (compareCosts(goal, record) > 0 ? compareCosts(result, goal) >= 0 : compareCosts(result, goal) > 0);
  const infeasible = ({ goal, record, result }) => !goal && record.infeasibility === 0 && result.infeasibility > 0;
  const offRecord = ({ goal, record, result }) => !goal && compareCosts(result, record) > 0;
  judge('schools where GOAL is not beaten, or not equalled at its best', count(behindGoal), 0);
  judge('XHSTT-2014 schools left infeasible that need not be', count(infeasible), 2);
  judge('XHSTT-2014 schools above the record', count(offRecord), count(({ goal }) => !goal) - 5);
}

const schools = listSchools();
const unknown = chosen.find((name) => !schools.some((school) => school.name === name));
if (unknown) refuse(`There is no school ${unknown}. Choose from: ${schools.map(({ name }) => name).join(', ')}.`);
const rows = run(schools.filter(({ name }) => chosen.length === 0 || chosen.includes(name)));
printTable(rows);
console.log();
judge('runs over the time limit', rows.filter(({ result }) => result.cpuSeconds > Number(options.seconds)).length, 0);
if (chosen.length === 0) judgeTargets(rows);
