/* global document, getComputedStyle, window */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { contestOfCsv } from '../../../results/csv/csv-contest.js';
import { writeReportSite } from '../../../results/report/write-site.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { folderWith } from '../../support/itc.js';
import { AWKWARD_NAMES } from '../leaderboard/boards.js';
import { asIfRun, contestOf, filesIn, RACE, withSaves } from './contests.js';
import { largerContest } from './larger-school.js';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path));

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

describe.skipIf(!executablePath && !process.env.CI)('the report in Chromium', () => {
  let browser;
  const problems = [];

  beforeAll(async () => {
    if (!executablePath) throw new Error('CI is set, but there is no chromium on PATH. Install it.');
    browser = await chromium.launch({ executablePath, args: QUIET });
  });
  afterAll(() => browser?.close());
  afterEach(() => expect(problems.splice(0)).toEqual([]));

  async function open(contest, options) {
    const folder = folderWith();
    const front = await writeReportSite(contest, folder, { logs: true });
    const page = await browser.newPage(options);
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('requestfailed', (request) => problems.push(request.url()));
    page.on('request', (request) => request.url().startsWith('file:') || problems.push(request.url()));
    await page.goto(pathToFileURL(front).href);
    return { page, folder };
  }

  async function follow(page, ...names) {
    for (const name of names) {
      const from = page.url();
      await page.getByRole('link', { name, exact: true }).first().press('Enter');
      await page.waitForURL((url) => url.href !== from);
    }
  }

  const cell = (page, period, day) => page.locator('.week tbody tr').nth(period).locator('td').nth(day).textContent();

  test('the keyboard leads from the standings to a timetable with its violations marked', async () => {
    const { page } = await open(asIfRun(contestOf()));
    await follow(page, 'poor', 'Timetable');
    expect(await page.locator('#owner').textContent()).toBe('Teacher: T1');
    expect(await cell(page, 0, 0)).toMatch(/^Maths.*Music.*■ 1 hard violation$/);
    expect(await page.locator('#details').textContent()).toContain('teacher T1 has a clash at Mo1');
    expect(await page.locator('#details h3').textContent()).toBe('This week: 1 hard violation and 1 soft violation');
    expect(await page.locator('summary').textContent()).toBe(
      'The whole timetable: 1 hard violation and 1 soft violation',
    );

    await page.locator('summary').press('Enter');
    await page.locator('#all').getByRole('link', { name: '7A' }).press('Enter');
    await page.getByRole('heading', { name: 'Class: 7A' }).waitFor();
    expect(await cell(page, 1, 1)).toMatch(/^Art.*▲ 1 soft violation$/);
  });

  test('a school without days names its times, and lessons without a time are listed', async () => {
    const { page } = await open(contestOf({ days: false, solvers: { hasty: 'unfinished' } }));
    await follow(page, 'hasty', 'Timetable');
    expect(await page.locator('.week thead').textContent()).toContain('Times 1 to 6');
    expect(await cell(page, 1, 0)).toMatch(/^Mo2Music/);
    expect(await page.locator('#details').textContent()).toContain('Lessons without a timeArt');
  });

  const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const texts = (page, selector) => page.locator(selector).allTextContents();

  const isInView = (locator) =>
    locator.evaluate((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });

  test('search, the steps and the grid lead through a school whose week fits a phone', async () => {
    const { page } = await open(largerContest(), { viewport: { width: 360, height: 640 } });
    await follow(page, 'Timetables', '0/1');
    await page.getByRole('searchbox').fill('ann');
    expect(await texts(page, '#matches a')).toEqual(['Ann Student', 'Anna Student', 'Joanna Student']);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await heading(page, 'Student: Anna');
    await page.getByRole('searchbox').fill('ZOE');
    await page.keyboard.press('Enter');
    await heading(page, 'Student: Zoë');
    await follow(page, 'Previous');
    await heading(page, 'Student: Bo');

    await follow(page, 'Teacher 2');
    await heading(page, 'Whole school: Teacher');
    expect(await texts(page, '.whole td.busy')).toEqual(['Lab', 'Theory', 'Art', '▲ soft violationChoir']);
    const widths = await page.locator('.whole tbody tr').evaluateAll((rows) => rows.map(({ cells }) => cells.length));
    expect(widths).toEqual([30, 31]);
    await page.locator('#view .scroller').evaluate((grid) => (grid.scrollLeft = 70));
    expect(await isInView(page.getByText('D1', { exact: true }))).toBe(true);

    await follow(page, 'T1');
    await heading(page, 'Teacher: T1');
    expect(await texts(page, 'td[rowspan="2"] .lesson')).toEqual(['LabYear 1']);
    expect(await texts(page, 'td[rowspan="1"] .lesson')).toEqual(['Theory4\u00a0× Student']);
    const overflows = await page
      .locator('#view .scroller')
      .evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth));
    expect(overflows).toEqual([0, 0]);

    await follow(page, 'Next', 'clashing 1/2');
    await heading(page, 'Teacher: T2');
    expect(await texts(page, 'td.hard b')).toEqual(['Art', 'Choir']);
    expect(
      await page
        .locator('.lesson')
        .first()
        .evaluate((box) => getComputedStyle(box).borderTopColor),
    ).toBe('rgb(255, 0, 0)');
  });

  test('two solvers are compared by constraint', async () => {
    const { page } = await open(largerContest());
    await follow(page, 'larger');
    const rows = () =>
      page
        .locator('#compare tbody tr')
        .allInnerTexts()
        .then((all) => all.map((row) => row.replace(/\s+/g, ' ').trim()));
    expect(await rows()).toEqual(['Infeasibility 0 0', 'Objective 1 2', 'PreferTimes rule 1 2']);
    await page.getByLabel('With', { exact: true }).selectOption('clashing');
    expect(await rows()).toEqual([
      'Infeasibility 0 1',
      'AvoidClashes rule 0 1',
      'Objective 1 2',
      'PreferTimes rule 1 2',
    ]);
    const [left, right] = await page
      .locator('#compare tbody:last-child .bar')
      .evaluateAll((bars) => bars.map((bar) => bar.offsetWidth));
    expect(right / left).toBeCloseTo(2, 1);

    const chosen = await rows();
    await follow(page, 'Cost by constraint on larger as SVG');
    await page.goBack();
    expect([await texts(page, '#compare option:checked'), await rows()]).toEqual([['best', 'clashing'], chosen]);
  });

  test('the best match of a search comes first', async () => {
    const names = { T1: 'Teacher71', T2: 'Teacher1', Ann: 'Student 10', Anna: 'Student 21', Bo: 'Student 01' };
    const rename = (text) => text.replace(/(?<=<Name>|="|^)(T1|T2|Anna?|Bo)(?=<|")/g, (name) => names[name]);
    const { page } = await open(largerContest(rename));
    await follow(page, 'Timetables', '0/1');
    for (const [query, found] of [
      ['teacher 1', ['Teacher1', 'Teacher71']],
      ['student1', ['Student 01', 'Student 10']],
      ['1 student', ['Student 01', 'Student 10', 'Student 21']],
    ]) {
      await page.getByRole('searchbox').fill(query);
      expect(await page.locator('#matches a').evaluateAll((all) => all.map((one) => one.firstChild.data))).toEqual(
        found,
      );
    }
  });

  test('a week is printed on one sheet with nothing else, and one step prints all of its type', async () => {
    const { page } = await open(largerContest((text) => text.replace('<Name>Lab', `<Name>${'Long lab '.repeat(60)}`)));
    await follow(page, 'Timetables', '0/1');
    await page.evaluate(() => {
      window.print = () => {};
      window.addEventListener('beforeprint', () => {
        const fits = (sheet) => sheet.firstChild.getBoundingClientRect().height <= sheet.offsetHeight;
        window.printed = [...document.querySelectorAll('.sheet')]
          .filter(fits)
          .map((one) => one.querySelector('h2').textContent);
      });
    });
    const print = async () => [
      (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g).length,
      await page.evaluate('window.printed'),
    ];
    expect(await print()).toEqual([1, ['Student: Zoë']]);
    await page.getByRole('button', { name: 'Print every student (5)' }).click();
    expect(await print()).toEqual([5, ['Zoë', 'Ann', 'Anna', 'Joanna', 'Bo'].map((name) => `Student: ${name}`)]);
    expect(await print()).toEqual([1, ['Student: Zoë']]);
  });

  const tableOf = (rows, options) =>
    contestOfCsv(
      sourcesOfBytes('results.csv', ['solver,instance,infeasibility,objective', ...rows].join('\n')),
      options,
    );

  test.each([
    [false, ['0/-2', '0/9', '0/10', '3/120', '12/5']],
    [true, ['12/5', '3/120', '0/-2', '0/9', '0/10']],
  ])('with maximize %s, a header sorts costs as %j, and what has none goes last', async (maximize, ascending) => {
    const costs = ['3,120', ',', '0,10', '12,5', '0,9', '0,-2'];
    const contest = tableOf(
      costs.flatMap((cost, at) => [`a,i${at},${cost}`, `b,i${at},0,${maximize ? -9 : 1e3}`]),
      {},
    );
    const { page } = await open({ ...contest, rules: { ...contest.rules, maximize } });
    const column = () => texts(page, '#costs td a[href*="_a-"]');
    const [before, button] = [await column(), page.locator('#costs').getByRole('button', { name: 'Sort by a' })];
    await button.click();
    expect([await column(), await texts(page, '[aria-sort=ascending]')]).toEqual([[...ascending, 'none'], ['a']]);
    await button.press('Enter');
    expect([await column(), await texts(page, '[aria-sort=descending]')]).toEqual([
      [...ascending.toReversed(), 'none'],
      ['a'],
    ]);
    await button.press('Space');
    expect([await column(), await texts(page, '[aria-sort]')]).toEqual([before, []]);
  });

  test.each([true, false])(
    'headers stay in view in long and wide tables, with JavaScript %s',
    async (javaScriptEnabled) => {
      const rows = Array.from({ length: 16 * 16 }, (_, at) => `solver${at % 16},i${at >> 4},0,${at}`);
      const { page } = await open(tableOf(rows, {}), { viewport: { width: 360, height: 400 }, javaScriptEnabled });
      for (const table of ['#standings', '#costs', '.heat-map'].map((one) => page.locator(one))) {
        await table
          .locator('td')
          .last()
          .evaluate((last) => last.scrollIntoView({ block: 'end', inline: 'end' }));
        const headers = ['thead th', 'tbody th'].map((kind) => isInView(table.locator(kind).last()));
        expect(await Promise.all(headers)).toEqual([true, true]);
      }
    },
  );

  test('the curves are drawn, dashed while infeasible, and a chart opens as a file', async () => {
    const { page } = await open(withSaves(asIfRun(contestOf()), RACE));
    await page.getByRole('img', { name: 'Average rank against the time limit' }).waitFor();
    await follow(page, 'north');
    const objective = page.getByRole('img', { name: 'Cost against time on north' }).locator('> g').last();
    const [infeasible, feasible, record] = await objective.locator('.series1 .line, .best-known').evaluateAll((lines) =>
      [lines[1], lines[2], lines[0]].map((line) => {
        const { x, y, width, height } = line.getBBox();
        return {
          left: x,
          right: x + width,
          bottom: y + height,
          dashed: getComputedStyle(line).strokeDasharray !== 'none',
        };
      }),
    );
    expect([infeasible.dashed, feasible.dashed]).toEqual([true, false]);
    // From 0.1 s to 10 s, on a logarithmic scale.
    expect((feasible.left - record.left) / (record.right - record.left)).toBeCloseTo(Math.log10(2 / 0.1) / 2);
    expect(infeasible.right).toBeCloseTo(feasible.left);
    expect(feasible.bottom).toBeGreaterThan(record.bottom);

    await follow(page, 'Cost against time on north as SVG');
    expect(
      await page
        .locator('.series0 .line')
        .first()
        .evaluate((line) => getComputedStyle(line).stroke),
    ).toBe('rgb(23, 86, 158)');
  });

  test('on a dark phone every kind of page fits the screen, and awkward names stay text', async () => {
    const name = AWKWARD_NAMES.slice(0, 5).join('') + 'W'.repeat(60);
    const contest = contestOf({ solvers: { [name]: 'clashing', b: 'late' }, instances: [name, 'b'], label: name });
    const phone = { viewport: { width: 360, height: 640 }, colorScheme: 'dark' };
    const { page, folder } = await open({ ...asIfRun(contest, name), name }, phone);
    const pages = filesIn(folder).filter((file) => /^(\w+|\w+\/script[^_]*(_script.*)?)\.html$/.test(file));
    expect(pages).toHaveLength(11);
    for (const file of pages) {
      await page.goto(pathToFileURL(join(folder, file)).href);
      expect(await page.locator('main').textContent()).toContain(
        file.startsWith('timetables/') ? `Maths${name}` : name,
      );
      expect(await page.locator('img').count()).toBe(0);
      expect([file, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([file, 360]);
    }
  });
});
