/** Copies a site from its server, and from no other. docs/verifying.md states the limits. */
import { createWriteStream, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { Dispatcher } from 'undici';
import * as z from 'zod';
import { isReportPath, paths } from '../../results/report/paths.js';
import { attempt } from '../../support/attempt.js';
import { InputError, quote, WorkError } from '../../support/errors.js';
import { FILE_LIMITS } from '../../support/input/input-limits.js';
import { causeOf, describeNetworkError, openDispatcher } from '../../support/network/connections.js';
import { count } from '../../support/phrases.js';
import { formatBytes } from '../../support/sizes.js';
import type { Caller } from '../caller.js';

export const FETCH_LIMITS = {
  files: 1_000_000,
  listBytes: 128 * 2 ** 20,
  fileBytes: FILE_LIMITS.bufferedBytes,
  siteBytes: 16 * 2 ** 30,
  redirects: 5,
  silentSeconds: 30,
  fileSeconds: 600,
};

const AT_A_TIME = 6;
const BY_HAND = 'or mirror the site with "wget -m" and verify its folder';

export const isAddress = (site: string): boolean => /^https?:\/\//i.test(site);

/** The folder of the site, from the address of that or of one of its main pages. */
export function siteAddress(given: string): URL {
  if (!URL.canParse(given)) throw new InputError(`${quote(given)} is not an address. Copy it from the browser.`);
  const { origin, pathname } = new URL(given);
  return new URL(origin + pathname.replace(/\/[^/]*\.html$/, '/').replace(/\/?$/, '/'));
}

class Fetcher {
  private received = 0;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly signal: AbortSignal,
    private readonly limits: typeof FETCH_LIMITS,
  ) {}

  /** False where the server has no such file. */
  async save(url: URL, file: string, largest: number): Promise<boolean> {
    const [controller, { fileSeconds }] = [new AbortController(), this.limits];
    const stop = (): void => controller.abort(this.signal.reason);
    const timer = setTimeout(
      () => controller.abort(new Error(`it took more than ${fileSeconds} s`)),
      1000 * fileSeconds,
    );
    this.signal.addEventListener('abort', stop);
    try {
      this.signal.throwIfAborted();
      const response = await this.request(url, controller.signal);
      if (response) await this.receive(response, file, largest);
      return response !== undefined;
    } catch (error) {
      this.signal.throwIfAborted();
      const cause = causeOf(error);
      if (cause instanceof InputError) throw cause;
      throw new WorkError(`Cannot fetch ${url.href}: ${describeNetworkError(cause)}. Check the address, ${BY_HAND}.`);
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener('abort', stop);
    }
  }

  private async request(first: URL, signal: AbortSignal): Promise<Dispatcher.ResponseData | undefined> {
    const silence = 1000 * this.limits.silentSeconds;
    for (let [url, redirects] = [first, 0]; redirects <= this.limits.redirects; redirects++) {
      const response = await this.dispatcher.request({
        ...{ origin: url.origin, path: url.pathname + url.search, method: 'GET', signal },
        ...{ headers: { 'accept-encoding': 'identity' }, headersTimeout: silence, bodyTimeout: silence },
      });
      const { statusCode, headers, body } = response;
      if (statusCode === 200) return response;
      await body.dump();
      if (statusCode === 404 || statusCode === 410) return undefined;
      if (Math.floor(statusCode / 100) !== 3 || typeof headers.location !== 'string')
        throw new Error(`the server answered with status ${statusCode}`);
      url = new URL(headers.location, url);
      if (url.origin !== first.origin)
        throw new Error(`it leads to another server, ${quote(url.origin)}, which is not followed`);
    }
    throw new Error('it is redirected too often');
  }

  /** Some servers call a .gz file encoded, so that one is taken as it comes. */
  private async receive({ headers, body }: Dispatcher.ResponseData, file: string, largest: number): Promise<void> {
    let size = 0;
    const admit = (bytes: number, stated = 0): void => {
      if (Math.max((size += bytes), stated) > largest)
        throw new Error(`it is over the limit of ${formatBytes(largest)}`);
      if ((this.received += bytes) > this.limits.siteBytes)
        throw new Error(`the site is over the limit of ${formatBytes(this.limits.siteBytes)}`);
    };
    async function* counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      admit(0, Number(headers['content-length']) || 0);
      for await (const chunk of chunks) {
        admit(chunk.length);
        yield chunk;
      }
    }
    mkdirSync(dirname(file), { recursive: true });
    const isEncoded = headers['content-encoding'] === 'gzip' && !file.endsWith('.gz');
    await (isEncoded
      ? pipeline(body, createGunzip(), counted, createWriteStream(file))
      : pipeline(body, counted, createWriteStream(file)));
  }
}

const manifest = z.object({ files: z.array(z.string().max(255).refine(isReportPath)) });

/** A round's files are listed one folder up, with those of the other rounds. */
async function listedFiles(
  site: URL,
  folder: string,
  fetcher: Fetcher,
  limits: typeof FETCH_LIMITS,
): Promise<string[]> {
  const round = /\/(round-[\d-]+\/)$/.exec(site.pathname)?.[1];
  const file = join(folder, paths.manifest);
  const isOwn = await fetcher.save(new URL(paths.manifest, site), file, limits.listBytes);
  const isAbove =
    !isOwn && round && (await fetcher.save(new URL(`../${paths.manifest}`, site), `${folder}.json`, limits.listBytes));
  let files: string[] | undefined;
  attempt(() => ({ files } = manifest.parse(JSON.parse(readFileSync(isAbove ? `${folder}.json` : file, 'utf8')))));
  if (!files)
    throw new InputError(
      `There is no list of a report's files, ${paths.manifest}, here. Give the address of the site's front page.`,
      {
        file: site.href,
      },
    );
  if (files.length > limits.files)
    throw new InputError(
      `The site is over the limit of ${count(limits.files, 'file')}. Check the address, ${BY_HAND}.`,
      { file: site.href },
    );
  const prefix = isAbove ? round : '';
  return [...new Set(files)].filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
}

/** A file that the server lacks is left out, for the checks to name. `folder` lies in a folder that is the caller's own. */
export async function fetchSite(
  site: URL,
  folder: string,
  { signal, tell }: Caller,
  limits = FETCH_LIMITS,
): Promise<void> {
  const dispatcher = await openDispatcher();
  try {
    const fetcher = new Fetcher(dispatcher, signal, limits);
    const files = await listedFiles(site, folder, fetcher, limits);
    tell(`Fetching ${count(files.length, 'file')} from ${site.href}`);
    mkdirSync(folder, { recursive: true });
    async function work(): Promise<void> {
      for (let path; (path = files.pop()) !== undefined;)
        await fetcher.save(new URL(path, site), join(folder, path), limits.fileBytes);
    }
    const workers = Array.from({ length: AT_A_TIME }, work);
    await Promise.all(workers).catch(async (error: unknown) => {
      // None may still be writing when the folder is cleared away.
      files.length = 0;
      await Promise.allSettled([dispatcher.destroy(), ...workers]);
      throw error;
    });
  } finally {
    await dispatcher.destroy();
  }
}
