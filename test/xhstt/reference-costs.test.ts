import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { data, itcJson } from '../support/itc.js';

const rows = (name) =>
  readFileSync(join(data, name), 'utf8')
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

test.skipIf(!data)(
  "itc evaluate gives every cost that HSEval's library gives, in total and by constraint",
  async () => {
    const totals = rows('costs.tsv');
    const byConstraint = rows('constraint-costs.tsv');
    const evaluated = await itcJson(['evaluate', '--constraints', ...new Set(totals.map(([file]) => file))], {
      cwd: data,
    });
    expect(evaluated).toHaveLength(373);
    totals.forEach(([file, index, group, instance, infeasibility, objective], at) => {
      const { constraints, ...row } = evaluated[at];
      expect(row).toEqual({
        group,
        instance,
        valid: true,
        infeasibility: Number(infeasibility),
        objective: Number(objective),
        reason: null,
      });
      const expected = byConstraint
        .filter((line) => line[0] === file && line[1] === index)
        .map(([, , id, cost]) => [id, Number(cost)]);
      expect(Object.fromEntries(constraints.map(({ constraint, cost }) => [constraint, cost]))).toEqual(
        Object.fromEntries(expected),
      );
    });
  },
);

test.skipIf(!data)("the 2012 winner's bare group is scored against an instance in another file", async () => {
  const [goal] = await itcJson(['evaluate', 'third-party/goal-BrazilInstance1.xml', 'xhstt-2012/BrazilInstance1.xml'], {
    cwd: data,
  });
  expect(goal).toMatchObject({ valid: true, infeasibility: 0, objective: 39 });
});
