import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readCompetition } from '../../../runner/competition/competition.js';
import { folderWith, itc, root } from '../../support/itc.js';

const schemaAt = (file) => JSON.parse(readFileSync(file, 'utf8'));
const checkerOf = (schema) => new Ajv({ strict: true }).compile(schema);
const schema = schemaAt(join(root, 'dist/schemas/competition.json'));

function isRead(text) {
  try {
    return Boolean(readCompetition(folderWith({ 'competition.yaml': text }), { solversOptional: true }));
  } catch {
    return false;
  }
}

test.each([
  ['name: 2027', true],
  ['round: 3', true],
  ['round: 4', false],
  ['timeLimit: 2.5', true],
  ['timeLimit: 10 s', true],
  ['timeLimit: 0', false],
  ['timelimit: 3', false],
  ['memoryLimit: 1GiB', true],
  ['memoryLimit: 100', false],
  ['memoryLimit: plenty', false],
  ['seeds: 3', true],
  ['seeds: [0, 7]', true],
  ['seeds: []', false],
  ['seeds: 1.5', false],
  ['round2Only: yes', true],
  ['round2Only: maybe', false],
  ['ranking: best', false],
  ['ranking: pooled', true],
  ['ranking: {rule: points, points: [3, 1], ties: best}', true],
  ['ranking: {rule: points, points: [3, 1], total: sum}', false],
  ['ranking: {rule: formula, formula: best / cost, failure: -1}', true],
  ['ranking: {rule: formula}', false],
  ['sets: {late: {instances: b.xml, release: now, ranked: false}}', true],
  ['sets: {late: {release: now}}', false],
  ['reference: ~', true],
  ['solvers: [{name: a, command: [run, 7], env: {N: 1}, contributed: X, disqualified: false}]', true],
  ['solvers: [{name: a, command: run}]', false],
  ['solvers: [{name: a, dir: a, threads: 2}]', false],
  ['problem: {validator: {dir: v}, objective: "(.)"}', true],
  ['problem: {validator: {dir: v}}', false],
  ['slurm: {throttle: 5, options: --hold}', true],
])('an editor and the harness agree on "%s"', (line, valid) => {
  const text = `instances: a.xml\n${line}\n`;
  expect([checkerOf(schema)(parse(text)), isRead(text)]).toEqual([valid, valid]);
});

test('instances or sets are required, and every setting is described', () => {
  const { solvers, problem, slurm } = schema.properties;
  const settings = [schema, solvers.items, problem, slurm].flatMap(({ properties }) => Object.entries(properties));
  expect(settings.filter(([, { description }]) => !description)).toEqual([]);
  const texts = ['name: Cup', 'instances: a.xml', 'sets: {all: {instances: a.xml}}'];
  expect(texts.map((text) => [checkerOf(schema)(parse(text)), isRead(text)].join())).toEqual([
    'false,false',
    'true,true',
    'true,true',
  ]);
});

test.each([
  [[], ['competition.yaml']],
  [['--solver'], ['solver.yaml']],
  [['--language', 'cpp'], ['solver.yaml']],
  [['--problem'], ['competition.yaml', 'handed-in.yaml', 'validator/solver.yaml']],
])('each file of "init %s" names a schema that accepts it', async (flags, names) => {
  const cwd = folderWith();
  await itc(['init', ...flags], { cwd });
  for (const name of names) {
    const text = readFileSync(join(cwd, name), 'utf8');
    const named = schemaAt(fileURLToPath(/^# yaml-language-server: \$schema=(\S+)\n/.exec(text)[1]));
    expect(checkerOf(named)(parse(text)), name).toBe(true);
  }
});
