import { once } from 'node:events';
import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, expect } from 'vitest';
import { verifySite } from '../../runner/operations/verify.js';
import { readClaims } from '../../runner/verify/read-claims.js';
import { rebuild } from '../../runner/verify/rebuild.js';
import { readReleasedClaims } from '../../runner/verify/released/released-claims.js';
import { folderWith } from './itc.js';

export function copyOf(folder) {
  const copy = folderWith();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

export function edit(file, from, to) {
  const [unpack, pack] = file.endsWith('.gz') ? [gunzipSync, gzipSync] : [String, String];
  const text = String(unpack(readFileSync(file)));
  expect(text.replace(from, to)).not.toBe(text);
  writeFileSync(file, pack(text.replace(from, to)));
}

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export function editJson(file, change) {
  const data = readJson(file);
  change(data);
  writeFileSync(file, JSON.stringify(data));
}

/** Every file's path and text, unpacked. */
export function contentsOf(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => lstatSync(join(folder, path)).isFile());
  const textOf = (path) => String((path.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(folder, path))));
  return Object.fromEntries(paths.sort().map((path) => [path, textOf(path)]));
}

/** The words of the first page whose path matches. */
export function wordsOf(folder, pattern) {
  const [, markup] = Object.entries(contentsOf(folder)).find(([path]) => path.match(pattern));
  return markup.replace(/(<[^>]*>|\s)+/g, ' ').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
}

/** Those of one status, each as "check: message". */
export async function findingsOf(status, site, options) {
  const { findings } = await verifySite(site, options);
  return findings.filter((one) => one.status === status).map(({ check, message }) => `${check}: ${message}`);
}

export const failuresOf = (site, options) => findingsOf('fail', site, options);

/** As a forger would, with the harness's own code: all but the data is written again from the data. */
export async function writePagesAgain(site) {
  const data = readJson(site, 'data/results.json');
  const read = data.formatVersion === 1 ? readReleasedClaims : readClaims;
  const claims = await read(site, data, new AbortController().signal);
  for (const { path, content } of claims.format.files(rebuild(claims))) {
    if (path.endsWith('.json')) continue;
    mkdirSync(dirname(join(site, path)), { recursive: true });
    writeFileSync(join(site, path), content);
  }
}

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** A static host on the loopback, which lists no folder. `special` may answer a request in its place. */
export async function serve(folder, special = () => false) {
  const server = createServer((request, response) => {
    if (special(request, response)) return;
    const file = join(folder, request.url.replace(/\/$/, '/index.html'));
    if (!existsSync(file) || !statSync(file).isFile()) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-type': file.endsWith('.html') ? 'text/html' : 'application/octet-stream' });
    response.end(readFileSync(file));
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}
