// Every call here names a loopback server that this file starts: none goes to the official site.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folderWith, itc } from '../support/itc.js';
import { school } from './archives.js';

const entry = (id) => Buffer.from(school(id).text);
const zip = zipSync({ 'a.xml': entry('A'), 'more/b.xml': entry('B') });
const sha256 = createHash('sha256').update(zip).digest('hex');

const routes = {
  '/ALL_INSTANCES.zip': (response) => response.end(zip),
  '/XHSTT-2014/XHSTT-2014.zip': (response) => response.writeHead(302, { location: '/ALL_INSTANCES.zip' }).end(),
  '/flawed.zip': (response) => response.end(zipSync({ 'cut.xml': entry('B').subarray(0, 500), 'a.xml': entry('A') })),
  '/absent.zip': (response) => response.writeHead(404).write('and never ends'),
  '/page.zip': (response) => response.end('<!DOCTYPE html><title>Sign in</title>'),
  '/huge.zip': (response) => response.writeHead(200, { 'content-length': 2 ** 30 }).write('PK'),
  '/stalled.zip': (response) => response.write('PK'),
  '/cut.zip': (response) => response.writeHead(200, { 'content-length': 99 }).write('PK', () => response.destroy()),
  '/endless.zip': (response) => {
    const block = Buffer.alloc(2 ** 20);
    response.on('drain', () => response.write(block)).write(block);
  },
};

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const server = createServer((request, response) => routes[request.url](response));
let site;
beforeAll(async () => void (site = await listen(server)));
afterAll(() => server.close().closeAllConnections());

async function fetchFrom(flag, address, ...flags) {
  const cwd = folderWith();
  const result = await itc(['instances', 'fetch', flag, address, ...flags], { cwd, env: { no_proxy: '*' } });
  return {
    ...result,
    files: readdirSync(cwd, { recursive: true })
      .filter((name) => name.endsWith('.xml'))
      .sort(),
  };
}

test('a download with the right checksum is imported, with progress apart from the result', async () => {
  const flags = ['all-instances', '--sha256', sha256.toUpperCase(), '--format', 'json'];
  const { code, stdout, stderr, files } = await fetchFrom('--mirror', site, ...flags);
  expect([code, files]).toEqual([0, ['instances/all-instances/A.xml', 'instances/all-instances/B.xml']]);
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(files);
  expect(stderr).toMatch(/^Downloading .*\n.* of .*KiB\n[^\r]*as expected/);
});

test('a collection whose checksum is not the recorded one is refused, and the other still comes', async () => {
  const { code, stderr, files } = await fetchFrom('--mirror', site);
  expect([code, files]).toEqual([1, ['instances/xhstt-2014/A.xml', 'instances/xhstt-2014/B.xml']]);
  expect(stderr).toContain(`--sha256 ${sha256}`);
});

test('an entry that cannot be read is left out', async () => {
  const { code, stderr, files } = await fetchFrom('--url', `${site}/flawed.zip`);
  expect([code, files]).toEqual([1, ['instances/A.xml']]);
  expect(stderr).toMatch(/left out: .*flawed\.zip!cut\.xml:\d+/);
});

test.each([
  ['absent', 'status 404'],
  ['page', 'a web page, not an archive'],
  ['huge', 'over the limit of 128 MiB'],
  ['endless', 'over the limit of 128 MiB'],
  ['cut', 'the connection broke off'],
  ['stalled', 'more than 1 s', '--timeout', '1'],
])('%s.zip: %s', async (name, message, ...flags) => {
  const result = await fetchFrom('--url', `${site}/${name}.zip`, ...flags);
  expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(message), files: [] });
});

test('with nobody to answer, it says how to go on by hand', async () => {
  const gone = createServer();
  const address = await listen(gone);
  await once(gone.close(), 'close');
  const { code, stderr } = await fetchFrom('--url', address);
  expect(code).toBe(1);
  expect(stderr).toMatch(/connection was refused\. Check that you are online.*itc instances import/);
});

test('a wrong call downloads nothing', async () => {
  const results = await Promise.all([
    fetchFrom('--url', 'school.zip'),
    fetchFrom('--mirror', site, '--sha256', sha256),
  ]);
  expect(results).toMatchObject([
    { code: 2, stderr: expect.stringMatching(/^itc: --url must start with/) },
    { code: 2, stderr: expect.stringMatching(/^itc: --sha256 is for one download/) },
  ]);
});
