/* global getComputedStyle */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { writeReportSite } from '../../../results/report/write-site.js';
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
  });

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
