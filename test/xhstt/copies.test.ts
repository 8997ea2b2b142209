import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importInstances } from '../../instances/import/import.js';
import { parseArchive, readArchive, scoreSolution, sourcesOfFile } from '../../results/library.js';
import { contestOfArchives } from '../../results/xhstt/archive-contest.js';
import { formatEvaluations } from '../../results/xhstt/evaluation-tables.js';
import { evaluateSolution } from '../../results/xhstt/evaluation.js';
import { firstDifference } from '../../xhstt/read/instance-difference.js';
import { instanceHash } from '../../xhstt/read/instance.js';
import { folderWith, itc } from '../support/itc.js';
import { archive, instance } from '../support/school.js';

const cwd = join(import.meta.dirname, 'archives');
const paths = (...names) => names.map((name) => join(cwd, `${name}.xml`));
const sources = (...names) => paths(...names).flatMap((path) => sourcesOfFile(path));
const hardCosts = ({ solutions }) =>
  solutions.map(({ group, solution }) => [group.id, scoreSolution(solution).infeasibility]);
const imported = (...names) =>
  importInstances(sources(...names), folderWith(), { onNote() {} }).map(({ solutions }) => solutions);

test('a re-wrapped line makes no second instance, and each copy keeps the hash that it had', () => {
  expect(contestOfArchives(sources('wrap-a', 'wrap-b'))).toMatchObject({
    solvers: ['A', 'B'],
    cases: [{ results: [{ infeasibility: 0 }, { infeasibility: 1 }] }],
  });
  const read = readArchive(paths('wrap-a', 'wrap-b', 'solution-only'));
  expect(hardCosts(read)).toEqual([
    ['A', 0],
    ['B', 1],
    ['C', 0],
  ]);
  expect(imported('wrap-a', 'wrap-b')).toEqual([2]);
  const released = [
    'a257d23f5cbb8f7dedc550ebade2b67e8e9d2fbdf21217b5ff699a8198c94357',
    '1879053efcb08b7d7a44bfb36907ffc6b32cfa89469c9f10291ab8545cd7cbf8',
  ];
  expect(read.instances.map(instanceHash)).toEqual(released);
  expect(readArchive(paths('wrap-a', 'wrap-b'), { hashInstances: true }).instances.map(instanceHash)).toEqual(released);
});

test('a real difference still makes two', () => {
  expect(() => contestOfArchives(sources('school', 'edited'))).toThrow(/<Weight> is "0" instead of "1". Give only one/);
  expect(imported('school', 'edited')).toEqual([0, 1]);
});

test.each([
  [/<Role>/, '<Role> ', /<Role> is " \w+" instead of/],
  [/<Name>/, '<Name>Other ', /<MetaData><Name> is "Other/],
  [/<Time Id="Mo_1"/, '<Time Id="Mo_0"', /<Times> has <Time Id="Mo_0"> instead of <Time Id="Mo_1">/],
  [/<Constraints>[^]*<\/Constraints>/, '<Constraints/>', /<Constraints> lacks <AssignTimeConstraint/],
  [/<\/Constraints>/, '<X/>$&', /<Constraints> also has <X>/],
])('the difference at %s is named', (found, replacement, words) => {
  expect(firstDifference({ xml: instance().replace(found, replacement) }, { xml: instance() })).toMatch(words);
});

test("evaluate warns of a file's own edited copy, and can score against the first", async () => {
  const args = ['evaluate', 'school.xml', 'edited.xml', '--format', 'csv'];
  expect(await itc(args, { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('B,Tiny,true,0,0'),
    stderr: expect.stringMatching(
      /^Warning: .*<Weight> is "0" instead of "1".*edited.xml are scored against its own copy.*--first-instance/,
    ),
  });
  expect(await itc([...args, '--first-instance'], { cwd })).toMatchObject({
    stdout: expect.stringContaining('B,Tiny,true,1,0'),
    stderr: '',
  });
  const { solutions } = readArchive(paths('solution-only', 'school', 'edited'), { firstInstance: true });
  expect(solutions.map((one) => one.instance.constraints[0].weight)).toEqual([1, 1]);
});

test('a constraint from an extension is called that, and only near names are suggested', () => {
  const text = readFileSync(paths('extension')[0], 'utf8');
  expect(() => parseArchive(text)).toThrow(/^(?!.*Did you mean).*<StudentChoiceConstraint> .*no part of XHSTT/);
  for (const slip of ['LimitIdleTimeConstraint', 'LimitIdleTimesConstrant', 'LimitIdleTimes'])
    expect(() => parseArchive(text.replaceAll('StudentChoiceConstraint', slip))).toThrow(
      'Did you mean "LimitIdleTimesConstraint"',
    );
  expect(() => parseArchive(archive(instance().replace('<Times>', '$&<TermlyGroups/>')))).toThrow(/<Times>. Remove it/);
});

test('the report of an invalid solution is not stale: there is no cost to compare it with', () => {
  const detail = { checkReports: true };
  const rows = readArchive(paths('invalid-report')).solutions.map((one) => evaluateSolution(one, detail));
  expect(rows).toMatchObject([{ valid: false, report: 'no-cost' }]);
  expect(formatEvaluations('table', rows, detail)).toMatch(/no cost to compare it with/);
});
