import { expect, test } from 'vitest';
import { itc } from '../../support/itc.js';

test('the help lists every command once, under its reader', async () => {
  const { stdout } = await itc(['--help']);
  const groups = [...stdout.matchAll(/^For (\w+):\n((?:.+\n)+)/gm)].map(([, reader, list]) => [
    reader,
    list.match(/(?<=^ {2}itc )\w+/gm),
  ]);
  expect(Object.fromEntries(groups)).toEqual({
    organizers: expect.arrayContaining(['init', 'run', 'report']),
    participants: ['benchmark', 'check', 'solve'],
    researchers: expect.arrayContaining(['leaderboard']),
    anyone: expect.arrayContaining(['verify', 'evaluate']),
  });
  const completed = (await itc(['--get-yargs-completions', 'itc', ''], { env: { SHELL: 'bash' } })).stdout.match(
    /^\w+$/gm,
  );
  expect(groups.flatMap(([, names]) => names).sort()).toEqual(completed.sort());
});

test("a command's own help keeps its list of subcommands", async () => {
  expect((await itc(['instances', '--help'])).stdout).toMatch(/^Commands:\n {2}itc instances list/m);
});
