import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { writeReportSite } from '../../../results/report/report.js';
import { folderWith } from '../../support/itc.js';
import { AWKWARD_NAMES } from '../leaderboard/boards.js';
import { asIfRun, contestOf, filesIn } from './contests.js';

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

  test('on a dark phone every kind of page fits the screen, and awkward names stay text', async () => {
    const name = AWKWARD_NAMES.slice(0, 5).join('') + 'W'.repeat(60);
    const contest = contestOf({ solvers: { [name]: 'clashing', b: 'late' }, instances: [name, 'b'], label: name });
    const phone = { viewport: { width: 360, height: 640 }, colorScheme: 'dark' };
    const { page, folder } = await open({ ...asIfRun(contest, name), name }, phone);
    const pages = filesIn(folder).filter((file) => /^(\w+|\w+\/script[^_]*(_script.*)?)\.html$/.test(file));
    expect(pages).toHaveLength(11);
    for (const file of pages) {
      await page.goto(pathToFileURL(join(folder, file)).href);
      expect(await page.locator('main').textContent()).toContain(file.startsWith('timetables/') ? `Maths${name}` : name);
      expect(await page.locator('img').count()).toBe(0);
      expect([file, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([file, 360]);
    }
  });
});
