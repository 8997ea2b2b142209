import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { FORMAT_VERSION, WORKLOAD_VERSION } from '../../../benchmark/calibration.js';
import { competitionWith } from '../../support/competition.js';
import { writeFiles } from '../../support/itc.js';
import { archive, costing, instance } from '../../support/school.js';
import { commandsIn } from './in-process.js';
import { scripted } from './scripted-runs.js';

vi.mock('../../../runner/execution/local.js', () => import('./scripted-runs.js'));

const other = { 'instances/other.xml': archive(instance({ id: 'Other' })) };

async function qualify(cwd, name, options = {}) {
  const out = join(cwd, name);
  const { stderr } = await commandsIn(cwd).finalists({ count: 2, ties: 'include', out, ...options });
  return { stderr, text: readFileSync(out, 'utf8'), ...parse(readFileSync(out, 'utf8')) };
}

describe('from Round 2', () => {
  async function finished(settings, files) {
    const cwd = competitionWith(settings, { ...other, ...files });
    await commandsIn(cwd).run();
    return cwd;
  }

  test('a final keeps reference, bestKnown and contributed, and gets no unranked solver', async () => {
    const solvers = [
      scripted('a', { disqualified: 'Copied' }),
      scripted('b', { ranked: false }),
      scripted('c', { contributed: ['Other'] }),
      scripted('d'),
    ];
    const reference = JSON.stringify({
      formatVersion: FORMAT_VERSION,
      workloadVersion: WORKLOAD_VERSION,
      cpuSeconds: 1,
    });
    const cwd = await finished(
      { solvers, reference: 'r.json', bestKnown: 'best.csv' },
      {
        'b/costs': '0',
        'c/costs': '1',
        'd/costs': '2',
        'r.json': reference,
        'best.csv': 'instance,infeasibility,objective\nOther,0,0\n',
      },
    );
    const finalists = [scripted('c', { dir: '../c', contributed: ['Other'] }), scripted('d', { dir: '../d' })];
    const { text, ...fresh } = await qualify(cwd, 'final/competition.yaml');
    expect(fresh).toMatchObject({
      reference: '../r.json',
      bestKnown: '../best.csv',
      solvers: [{ contributed: ['Other'] }, { dir: '../d' }],
    });

    writeFiles(cwd, {
      'final/competition.yaml': text.replace(
        /^solvers:(\n .*)*/m,
        'solvers: [{name: d, command: [own], contributed: School}]',
      ),
    });
    const merged = await qualify(cwd, 'final/competition.yaml');
    expect(merged).toMatchObject({ reference: '../r.json' });
    expect(merged.solvers.map(({ contributed }) => contributed)).toEqual([finalists[0].contributed, ['School']]);
    expect(merged.solvers.map(({ dir }) => dir)).toEqual(['../c', undefined]);
  });

  test('the pooled rule picks the finalist, and the export ranks the same under it', async () => {
    const solvers = [
      scripted('a'),
      scripted('b'),
      scripted('c', { contributed: ['Other'] }),
      scripted('d', { ranked: false }),
    ];
    const costs = { 'a/costs': '1 2 4', 'b/costs': '2 3 0', 'c/costs': 'x 5', 'd/costs': '0' };
    const cwd = await finished({ solvers, seeds: [1, 2, 3], ranking: 'pooled' }, costs);
    const itc = commandsIn(cwd);
    expect((await qualify(cwd, 'final.yaml', { count: 1 })).solvers).toMatchObject([{ name: 'b' }]);
    const archives = [join(cwd, 'all.xml')];
    expect((await itc.exportArchive({ out: archives[0] })).stderr).toMatch(/--ranking pooled[^]*not ranked: "d"/);
    const { standings, statistics } = await itc.board({ statistics: true });
    expect((await itc.rank({ archives, ranking: 'pooled', statistics: true })).json).toMatchObject({
      standings,
      statistics,
    });
    expect((await itc.rank({ archives })).json.standings[0].solver).toBe('a');
  });

  test("the export's stand-in for a failed, excluded run stays a failure", async () => {
    const solvers = [scripted('a', { contributed: ['Other', 'School'] }), scripted('b')];
    const cwd = await finished({ solvers }, { 'a/costs': 'x', 'b/costs': 'x 1' });
    const itc = commandsIn(cwd);
    await itc.exportArchive({ out: join(cwd, 'all.xml') });
    const { statistics } = (await itc.rank({ archives: [join(cwd, 'all.xml')], statistics: true })).json;
    expect(statistics.standingsWithoutExclusions.map((row) => `${row.solver} ${row.averageRank}`)).toEqual([
      'b 1.25',
      'a 1.75',
    ]);
    expect(statistics).toEqual((await itc.board({ statistics: true })).statistics);
  });
});

describe('from Round 3', () => {
  const FINAL = `database: final.db
instances: [instances/*.xml]
solvers:
  - { name: c, dir: c, command: [./c] }
  # Version 2, as agreed
  - name: b
    dir: inbox/b.zip
    command: [./b, '007']
  - { builtin: greedy, ranked: false }
`;

  async function finished(final) {
    const solvers = [{ name: 'a' }, { name: 'b', contributed: ['Other'] }, { name: 'c' }];
    const cwd = competitionWith(
      { round: 3, solvers, deadline: '2999-01-01T00:00Z' },
      { ...other, 'final.yaml': final },
    );
    for (const [team, cost] of Object.entries({ a: 2, b: 1, c: 3 })) await commandsIn(cwd).handIn(team, costing(cost));
    return cwd;
  }

  test("an existing final keeps its finalists' programs, its comments and its baselines", async () => {
    const cwd = await finished(`${FINAL}  - { name: a, dir: a, command: [./a] }\n`);
    const { solvers, text, stderr } = await qualify(cwd, 'final.yaml');
    expect(solvers).toEqual([
      { name: 'b', dir: 'inbox/b.zip', command: ['./b', '007'], contributed: ['Other'] },
      { name: 'a', dir: 'a', command: ['./a'] },
      { builtin: 'greedy', ranked: false },
    ]);
    expect([text, stderr]).toEqual([
      expect.stringContaining('as agreed'),
      expect.stringMatching(/did not qualify: "c"/),
    ]);
    expect(await qualify(cwd, 'new.yaml')).not.toHaveProperty('deadline');
  });

  test('a final that would lack a program is left as it was', async () => {
    const cwd = await finished(FINAL);
    const files = readdirSync(cwd);
    await expect(qualify(cwd, 'final.yaml')).rejects.toThrow(/as it was\.\nThe solver "a" has no "command"/);
    expect([readFileSync(join(cwd, 'final.yaml'), 'utf8'), readdirSync(cwd)]).toEqual([FINAL, files]);
  });
});
