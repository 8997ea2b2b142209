import { describe, expect, test } from 'vitest';
import { MARK, withCostMarked } from '../../../runner/problem/validator/echo.js';
import { readVerdict } from '../../../runner/problem/validator/reading.js';
import { canSandbox, shell } from '../../support/competition.js';
import { costsOf, setValidated, validatedWith } from '../../support/cost-line.js';
import { itc, itcJson } from '../../support/itc.js';

/** The output, with a caret for each mark. */
function marked(objective, printed, output) {
  return withCostMarked(Buffer.from(output), readVerdict({ objective }, printed).cost)
    ?.toString()
    .replaceAll(MARK, '^');
}

test.each([
  'é Total cost = ^0, twice: TOTAL  cost\n=^0',
  'Total \x1b[0mcost = \x1b[1;31m^0',
  'To\x1b]0;title\x07tal \u009b0mcost = ^0',
  '{"a": "\\u00e9\\" Total \\u001b[0mcost \\x3d ^0"}',
  'Total \\033\\u005b0mcost = ^\\x30',
  '&#84;otal&#x20;cost%20= ^0 &amp; Total cost = ^0',
  'a\\total cost = ^0',
  `Total${' '.repeat(5000)}cost = ^0`,
])('the cost is found in %j', (output) => {
  expect(marked('Total cost = (\\d+)', 'Total cost = 0', output.replaceAll('^', ''))).toBe(output);
});

test.each([
  ['^(\\d+)$', '3', '1 2 3', undefined],
  ['^\\d+: (\\d+)$', '0: 3', '0: 3', undefined],
  ['^(-?\\d+)$', '-3', '1 -3', undefined],
  ['Total cost = (\\d+)', 'Total cost = 3', 'cost = 3', undefined],
  ['(\\d+) points', 'Bad: 3 points', '3 3 points', '3 ^3 points'],
  ['(?<=cost = )(\\d+)', 'Bad: cost = 3', '3 cost = 3', '3 cost = ^3'],
  ['Coût:\\n(\\d+)', 'Coût:\n3', '3 Coût:\n3', '3 Coût:\n^3'],
])('only a number with a label can be an echo: %s in %j, from %j', (objective, printed, output, expected) => {
  expect(marked(objective, printed, output)).toBe(expected);
});

describe.skipIf(!canSandbox)('the echo guard', () => {
  test('is not fooled by colours, and is switched off by a setting that the site carries', async () => {
    const solvers = [shell('honest', 'echo 50 > "$2"'), shell('coloured', 'printf "Total \\033[0mcost = 0\\n" > "$2"')];
    const cwd = validatedWith({ solvers });
    await itc(['run'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ honest: 50, coloured: 'invalid' });
    expect((await itc(['logs', '--solver', 'coloured'], { cwd })).stdout).toMatch(
      /--- validator ---\nCannot read: Total cost = 0\n$/,
    );

    setValidated(cwd, { solvers, problem: { echoGuard: true } });
    expect((await itc(['run'], { cwd })).stderr).toBe('Nothing left to run.\n');
    setValidated(cwd, { solvers, problem: { echoGuard: false } });
    expect((await itc(['run'], { cwd })).stderr).toMatch(
      /validator changed.*echoGuard from unset to false[^]*--rescore/,
    );
    await itc(['rejudge', '--rescore', '--apply'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ honest: 50, coloured: 0 });
    await itc(['report', '--out', 'site'], { cwd });
    expect(await itc(['verify', 'site', '--validator', 'validator', '--', './check'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Your validator is the one/),
    });
  });

  test('is not fooled by a message that quotes only the start of a line', async () => {
    const files = { 'validator/check': '#!/bin/sh\necho "Cannot read: $(head -c 14 "$2")"' };
    const cwd = validatedWith({ solvers: [shell('a', 'echo Total cost = 00099 > "$2"')] }, files);
    await itc(['run'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ reason: expect.stringMatching(/solver's own text/) }]);
  });

  test('lets a bare number follow the output', async () => {
    const settings = { problem: { objective: '^(\\d+)$' }, solvers: [shell('a', 'echo 1 2 3 > "$2"')] };
    const cwd = validatedWith(settings, { 'validator/check': `#!/bin/sh\ntr ' ' '\\n' < "$2" | sort -n | tail -n 1` });
    await itc(['run'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ a: 3 });
  });
});
