import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { root } from './support/itc.js';

const eslint = new ESLint({ cwd: root, overrideConfig: tseslint.configs.disableTypeChecked });

async function ownRulesBroken(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId).filter((rule) => /^itc\/no-(process|round)/.test(rule));
}

test.each([
  'process.stdout.write("x");',
  'const { stderr } = process;',
  'console.error("x");',
  'process.exitCode = 1;',
  'process.exit(1);',
  'process.once("SIGINT", () => 0);',
  'import { stdout } from "node:process";',
  'import { interruptibly } from "../signals.js";',
  'import { tell } from "../cli/terminal.js";',
])('only an entry point may say %s', async (code) => {
  expect(await ownRulesBroken('runner/operations/run.ts', code)).toEqual(['itc/no-process']);
  expect(await ownRulesBroken('runner/cli/actions/run.ts', code)).toEqual([]);
});

test.each(['round === 2;', 'contest.round !== 1;', 'round.number > 2;', 'switch (settings.round) {}'])(
  'only the rounds may ask %s',
  async (code) => {
    expect(await ownRulesBroken('results/report/site.ts', code)).toEqual(['itc/no-round-questions']);
    expect(await ownRulesBroken('results/rounds/round-of.ts', code)).toEqual([]);
  },
);
