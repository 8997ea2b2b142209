// node solver.mjs INSTANCE SOLUTION
// Colours the graph of conflicts: the busiest exam first, each in the earliest period that has the fewest clashes.
import { readFileSync, writeFileSync } from 'node:fs';

const [input, output] = process.argv.slice(2);
const [[, periods], ...students] = readFileSync(input, 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.trim().split(/\s+/));

const conflicts = new Map();
for (const [, ...own] of students) {
  for (const exam of own) conflicts.set(exam, [...(conflicts.get(exam) ?? []), ...own]);
}

const periodOf = new Map();
for (const [exam, others] of [...conflicts].sort(([, a], [, b]) => b.length - a.length)) {
  const clashes = Array.from(
    { length: periods },
    (_, at) => others.filter((one) => periodOf.get(one) === at + 1).length,
  );
  periodOf.set(exam, clashes.indexOf(Math.min(...clashes)) + 1);
}
writeFileSync(output, [...periodOf].map((pair) => `${pair.join(' ')}\n`).join(''));
