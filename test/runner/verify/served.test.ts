// Every address here is that of a loopback server which this file starts.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeReport } from '../../../runner/operations/report.js';
import { runCompetition } from '../../../runner/operations/run.js';
import { verifySite } from '../../../runner/operations/verify.js';
import { fileFault } from '../../../runner/verify/check-pages.js';
import { FETCH_LIMITS, fetchSite } from '../../../runner/verify/fetch-site.js';
import { caller } from '../../support/caller.js';
import { canSandbox, has, shell } from '../../support/competition.js';
import { folderWith, itc, writeFiles } from '../../support/itc.js';
import { contentsOf, copyOf, edit, editJson, failuresOf, findingsOf, serve, wordsOf } from '../../support/sites.js';
import { PROBLEM, validatedCompetition } from '../../support/validated.js';
import { prizeCup, timedCup } from './cups.js';

describe.skipIf(!canSandbox || !has('wget'))('a published site', () => {
  let cup, validated, sites, seal;

  beforeAll(async () => {
    const solvers = [
      shell('a', 'echo 0 5 > "$2"'),
      shell('broken', 'echo no > "$2"'),
      shell('base', 'echo 0 7 > "$2"', { ranked: false }),
    ];
    const problem = { ...PROBLEM, validator: { dir: 'judge', command: ['sh', 'judge.sh'] } };
    validated = validatedCompetition({ solvers, problem }, { 'judge/judge.sh': PROBLEM.validator.command[2] });
    await runCompetition(validated);
    cup = await timedCup();
    [sites, seal] = [folderWith(), join(cup, 'seal.json')];
    await writeReport(cup, { out: join(sites, 'one'), logs: true });
    await writeReport(cup, { out: join(sites, 'withheld'), withhold: true });
    await writeReport(validated, { out: join(sites, 'validated') });
    await writeReport([await prizeCup(), cup], { out: join(sites, 'rounds'), logs: true });
  });

  test.each([
    ['one', () => ({ seal })],
    ['withheld', () => ({})],
    ['validated', () => ({ validator: validated })],
    ['rounds', () => ({})],
  ])('%s verifies from its server, and its mirror is whole', async (name, options) => {
    const address = await serve(join(sites, name));
    expect(await failuresOf(address, options())).toEqual([]);
    const mirror = folderWith();
    await promisify(execFile)('wget', ['-m', '-q', '-nH', '--no-proxy', '-e', 'robots=off', address], { cwd: mirror });
    expect(contentsOf(mirror)).toEqual(contentsOf(join(sites, name)));
    expect(await failuresOf(mirror, options())).toEqual([]);
  });

  test("the command takes a round's page, leaves no copy behind, and names a file that the server lacks", async () => {
    const site = copyOf(join(sites, 'rounds'));
    const [address, TMPDIR] = [`${await serve(site)}round-2/verify.html`, folderWith()];
    expect(await itc(['verify', address, '--seal', seal], { env: { TMPDIR } })).toMatchObject({ code: 0 });
    expect(readdirSync(TMPDIR)).toEqual([]);
    rmSync(join(site, 'round-2/history.html'));
    expect(await failuresOf(address)).toEqual(['pages: history.html is missing.']);
  });

  test('follows a redirect within the server, and takes a .gz file as it comes', async () => {
    const address = await serve(join(sites, 'one'), ({ url }, response) => {
      const file = join(sites, 'one', url.replace('/moved', ''));
      if (url === '/index.html') return response.writeHead(308, { location: '/moved/index.html' }).end();
      const bytes = url.endsWith('.gz') ? readFileSync(file) : gzipSync(readFileSync(file));
      return response.writeHead(200, { 'content-encoding': 'gzip' }).end(bytes);
    });
    expect(await failuresOf(address, { seal })).toEqual([]);
  });

  test('says how to give a validator its command', async () => {
    const [site, judge] = [join(sites, 'validated'), join(validated, 'judge')];
    await expect(verifySite(site, { validator: judge })).rejects.toThrow(
      /no command.* after "--".*\["sh","judge.sh"\]/,
    );
    const found = await findingsOf('ok', site, { validator: judge, command: ['sh', 'judge.sh'] });
    expect(found).toContain('validator: Your validator is the one that the organizers used.');
  });

  test("a validator's patterns are bound by its hash", async () => {
    const site = copyOf(join(sites, 'validated'));
    editJson(join(site, 'data/results.json'), ({ provenance }) => (provenance.validator.patterns.invalid = 'x'));
    expect(await failuresOf(site, { validator: validated })).toEqual([
      expect.stringMatching(/"provenance.validator.patterns.invalid"/),
    ]);
  });

  test('says what was run, and which seal to use', () => {
    const site = join(sites, 'one');
    const page = wordsOf(site, '^verify.html');
    expect(page).toMatch(/npm install .*itc-harness itc verify ADDRESS --seal seal.json.*Verify with the seal dated/);
    expect(page).toMatch(/Time limit 5 CPU.*Cores 1 Grace .*Output limit 64 MiB Scratch limit 256 MiB Task limit 256/);
    expect(page).toMatch(/Log limit 1 MiB Ranking .*Saves after the budget count .*contributors bravo: Other/);
    if (existsSync('/usr/bin/gcc')) expect(page).toMatch(/Compilers and runtimes gcc \d+\.\d+/);
    expect(wordsOf(site, '^history.html')).toContain('a note on "bravo". Note A protest was rejected.');
    const files = contentsOf(site);
    const linked = (pattern) =>
      /href="\.\.\/(data\/\w+\.gz)">(?:Solution|Invalid)/.exec(
        files[Object.keys(files).find((path) => path.match(pattern))],
      )[1];
    expect(files[linked(/^runs\/other.*alpha/)]).toMatch(/^<Solution Reference="Other">/);
    expect(files[linked(/^runs\/school.*broken/)]).toBe('nonsense\n');
  });

  test('says what became of each entry in Round 1, and which prizes a team has', () => {
    const site = join(sites, 'rounds/round-1');
    expect(wordsOf(site, '^instances/school')).toMatch(
      /gone - withdrawn .*slow - after the deadline .*idle - nothing handed in/,
    );
    expect(wordsOf(site, '^solvers/bravo')).toMatch(
      /Prizes Instance Cost Best known School 0\/1 - .*Other - nothing handed in/,
    );
    expect(wordsOf(site, '^solvers/alpha')).toContain('Prizes None.');
    expect(wordsOf(site, '^runs/school.*gone')).toContain('No solution counts here: withdrawn.');
  });

  const first = (site, folder, pattern = '') =>
    join(
      site,
      folder,
      readdirSync(join(site, folder)).find((name) => name.match(pattern)),
    );
  const remove = (path) => (site) => rmSync(join(site, path), { recursive: true });

  test.each([
    [
      'swapped names at the top',
      (site) => edit(join(site, 'index.html'), /(?<=>)alpha(?=<)/g, 'zulu'),
      /^files: index.html does not show/,
    ],
    ["a round's data gone", remove('round-1/data'), /^files: The round "round-1" is missing/],
    ['a round gone', remove('round-2'), /^files: The round "round-2" is missing/],
    [
      'a round more, although its files are listed',
      (site) => {
        cpSync(join(site, 'round-1'), join(site, 'round-3'), { recursive: true });
        const added = Object.keys(contentsOf(join(site, 'round-3'))).map((path) => `round-3/${path}`);
        editJson(join(site, 'itc-report.json'), ({ files }) => files.push(...added));
      },
      /^files: "round-3" is not the round that the front page has/,
    ],
    ['the top page gone', remove('index.html'), /^files: index.html is missing/],
    [
      'an edited log',
      (site) => edit(first(site, 'round-2/logs', 'alpha'), 'working', 'resting'),
      /^data: round-2: In data\/entries-1.json, "\d+.logs"/,
    ],
    ['a page more', (site) => writeFiles(site, { 'more/winners.html': '' }), /^files: "more\/winners.html" is no part/],
    [
      'a file more in a round',
      (site) => writeFiles(site, { 'round-1/notes.txt': '' }),
      /^files: "round-1\/notes.txt" is no part/,
    ],
    [
      'a shorter list of files',
      (site) => editJson(join(site, 'itc-report.json'), ({ files }) => files.pop()),
      /^files: itc-report.json does not list/,
    ],
    [
      'an edited page that is laid to another build',
      (site) => {
        edit(join(site, 'round-1/data/results.json'), /"source": "[\da-f]{64}"/, '"source": "other"');
        edit(join(site, 'round-1/instances.html'), 'School', 'Scholl');
      },
      /^pages: round-1: The site says that another build wrote it/,
    ],
  ])('fails with %s', async (_, change, message) => {
    const site = copyOf(join(sites, 'rounds'));
    change(site);
    expect((await failuresOf(site))[0]).toMatch(message);
  });

  test("a host's own files, Windows line ends and another packing change nothing", async () => {
    const site = copyOf(join(sites, 'one'));
    for (const [path, text] of Object.entries(contentsOf(site)))
      if (path.startsWith('downloads')) writeFileSync(join(site, path), gzipSync(text, { level: 1 }));
      else if (!path.endsWith('.gz')) writeFileSync(join(site, path), text.replaceAll('\n', '\r\n'));
    writeFiles(site, { CNAME: '', '404.html': '', '.git/index.html': '', 'runs/.DS_Store': '' });
    expect(await failuresOf(site, { seal })).toEqual([]);
    expect(await findingsOf('warn', site, { seal })).toEqual([
      expect.stringContaining('".git", "404.html", "CNAME", "runs/.DS_Store"'),
    ]);
  });
});

test("another processor's last digits in a chart's CSV change nothing, and earlier ones do", () => {
  const site = folderWith({ 'p.csv': 'a,0.8152898848056793\n', 'p.html': '0.8152898848056793' });
  expect(fileFault(site, { path: 'p.csv', content: 'a,0.815289884805679\n' })).toBeUndefined();
  expect(fileFault(site, { path: 'p.csv', content: 'a,0.8152899848056793\n' })).toMatch(/does not show/);
  expect(fileFault(site, { path: 'p.html', content: '0.815289884805679' })).toMatch(/does not show/);
});

describe('a server', () => {
  const limits = { ...FETCH_LIMITS, files: 2, fileBytes: 1000, siteBytes: 1500, silentSeconds: 0.2, fileSeconds: 1 };
  const listing = (...files) => JSON.stringify({ files });
  const endless = (response) => {
    const timer = setInterval(() => response.write('x'), 20);
    response.on('close', () => clearInterval(timer));
  };

  async function fetched(manifest, answer) {
    const address = await serve(
      folderWith({ 'itc-report.json': manifest }),
      ({ url }, response) => url.endsWith('.html') && (answer(response), true),
    );
    const folder = join(folderWith(), 'site');
    mkdirSync(folder);
    return fetchSite(new URL(address), folder, caller, limits);
  }

  test.each([
    ['a web page for a list', '<html>', undefined, /no list of a report's files/],
    ['a path that leads out', listing('../a.html'), undefined, /no list of a report's files/],
    ['too many files', listing('a.html', 'b.html', 'c.html'), undefined, /over the limit of 2 files/],
    ['a large file', listing('a.html'), (response) => response.write('x'.repeat(1001)), /a.html: it is over the limit/],
    [
      'a large site',
      listing('a.html', 'b.html'),
      (response) => response.end('x'.repeat(900)),
      /the site is over the limit/,
    ],
    ['a file without end', listing('a.html'), endless, /it took more than 1 s/],
    ['an error', listing('a.html'), (response) => response.writeHead(500).end(), /status 500/],
    [
      'redirects without end',
      listing('a.html'),
      (response) => response.writeHead(302, { location: 'a.html' }).end(),
      /too often/,
    ],
  ])('is refused for %s', async (_, manifest, answer, message) => {
    await expect(fetched(manifest, answer)).rejects.toThrow(message);
  });

  test('cannot send the reader to another', async () => {
    const asked = [];
    const other = await serve(folderWith(), ({ url }) => void asked.push(url));
    const redirect = (response) => response.writeHead(302, { location: `${other}a.html` }).end();
    await expect(fetched(listing('a.html'), redirect)).rejects.toThrow(/leads to another server/);
    expect(asked).toEqual([]);
  });
});
