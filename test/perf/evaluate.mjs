// `itc evaluate` against one bare fast-xml-parser pass. Usage: node test/perf/evaluate.mjs ARCHIVE
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cli, judge, median, scratchFolder, timeNode } from './measure.mjs';

const archive = resolve(process.argv[2]);
const BARE = `new (require('fast-xml-parser').XMLParser)({ ignoreAttributes: false }).parse(require('fs').readFileSync(process.argv[1], 'utf8'))`;

function withTenTimesTheSolutions() {
  const file = join(scratchFolder(), 'ten-times.xml');
  const [head, groups, tail] = readFileSync(archive, 'utf8').split(/<\/?SolutionGroups>/);
  writeFileSync(file, `${head}<SolutionGroups>`);
  for (let copy = 0; copy < 10; copy++) appendFileSync(file, groups.replaceAll('<SolutionGroup Id="', `$&${copy}-`));
  appendFileSync(file, `</SolutionGroups>${tail}`);
  return file;
}

const evaluate = (file) => timeNode([cli, 'evaluate', file, '--format', 'json']);
const pairs = [1, 2, 3].map(() => ({ bare: timeNode(['-e', BARE, archive]), ours: evaluate(archive) }));
const seconds = (key) => median(pairs.map((pair) => pair[key].seconds));
const large = evaluate(withTenTimesTheSolutions());

console.log(`bare pass ${seconds('bare').toFixed(2)} s`);
console.log(`${JSON.parse(pairs[0].ours.stdout).length} solutions ${seconds('ours').toFixed(2)} s`);
console.log(`${JSON.parse(large.stdout).length} solutions ${large.seconds.toFixed(2)} s`);
judge('share of a bare pass', median(pairs.map(({ bare, ours }) => ours.seconds / bare.seconds)), 0.2);
judge('peak MB', Math.max(...pairs.map(({ ours }) => ours.megabytes)), 300);
judge('growth in time with ten times the solutions', large.seconds / seconds('ours'), 11);
judge('peak MB with ten times the solutions', large.megabytes, 700);
