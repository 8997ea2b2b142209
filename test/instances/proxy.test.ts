// Downloads go to a loopback server, through a loopback proxy that leads nowhere else. This file starts both.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { download } from '../../instances/fetch/download.js';
import { proxyFor } from '../../support/network/proxy.js';
import { has } from '../support/competition.js';
import { folderWith, itc } from '../support/itc.js';
import { school } from './archives.js';

const servers = [];
async function listen(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

const LOGIN = `Basic ${btoa('ann:p@ss')}`;
const serve = (_, response) => response.end(school('A').text);
let site, proxy, asked, tunnelPort;

beforeAll(async () => {
  site = await listen(createServer(serve));
  const server = createServer(({ method, url, headers }, response) => {
    asked.push(`${method} ${url}`);
    if (headers['proxy-authorization'] !== LOGIN) response.writeHead(407).end();
    else response.writeHead(302, { location: `https://127.0.0.1:${tunnelPort}/a.xml` }).end();
  });
  server.on('connect', ({ method, url, headers }, socket) => {
    asked.push(`${method} ${url}`);
    if (headers['proxy-authorization'] !== LOGIN) return void socket.end('HTTP/1.1 407 Who\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const target = connect(tunnelPort, '127.0.0.1');
    for (const end of [socket, target]) end.on('error', () => undefined);
    socket.pipe(target).pipe(socket);
  });
  proxy = await listen(server);
});
beforeEach(() => {
  asked = [];
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

test.skipIf(!has('openssl'))('a download goes through the proxy: plainly for HTTP, by a tunnel for HTTPS', async () => {
  const cwd = folderWith();
  const request =
    'req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', request.split(' '), { cwd, stdio: 'ignore' });
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
  const secure = await listen(createTlsServer({ key, cert }, serve));
  tunnelPort = Number(secure.split(':')[1]);
  const env = {
    http_proxy: `ann:p%40ss@${proxy}`,
    HTTPS_PROXY: `http://ann:p%40ss@${proxy}/`,
    NODE_EXTRA_CA_CERTS: join(cwd, 'cert'),
  };
  const result = await itc(['instances', 'fetch', '--url', `http://${site}/a.xml`], { cwd, env });
  expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining('instances/A.xml') });
  expect(asked).toEqual([`GET http://${site}/a.xml`, `CONNECT ${secure}`]);
});

const get = (protocol = 'http') => download(new URL(`${protocol}://${site}/a.xml`), 30, () => undefined);

test('no_proxy goes past it', async () => {
  vi.stubEnv('ALL_PROXY', proxy).stubEnv('no_proxy', 'localhost, 127.0.0.0/8');
  expect([String(await get()), asked]).toEqual([school('A').text, []]);
});

test.each(['http', 'https'])(
  'a refusal over %s names the proxy and its variable, and no password',
  async (protocol) => {
    vi.stubEnv(`${protocol}_proxy`, `http://ann:secret@${proxy}`);
    const { message } = await get(protocol).catch((error) => error);
    expect(message).toMatch(new RegExp(`through the proxy ${proxy}, .*407.*${protocol}_proxy`));
    expect(message).not.toContain('secret');
  },
);

test('a proxy of another kind is refused', async () => {
  vi.stubEnv('all_proxy', `socks5://${proxy}`);
  await expect(get()).rejects.toThrow(/^all_proxy must name an HTTP proxy/);
});

test.each([
  ['https://www.uni.example', 'uni.example', false],
  ['https://uni.example', '.UNI.example', false],
  ['https://www.uni.example', 'a,*.uni.example', false],
  ['https://uni.example', 'uni.example:443', false],
  ['https://uni.example', '*', false],
  ['https://[::1]:8', '::1', false],
  ['https://uni.example', 'uni.example:80', true],
  ['https://myuni.example', 'uni.example', true],
  ['https://192.0.2.1', '192.0.3.0/24 192.0.2.0/99', true],
  ['http://uni.example', '', false],
])('%s with no_proxy=%s uses https_proxy: %s', (url, exempt, used) => {
  expect(proxyFor(new URL(url), { https_proxy: 'proxy.example:1', NO_PROXY: exempt }) !== undefined).toBe(used);
});
