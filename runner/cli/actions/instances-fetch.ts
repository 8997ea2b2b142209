import { createHash } from 'node:crypto';
import { join } from 'node:path';
import {
  COLLECTION_NAMES,
  COLLECTIONS,
  OFFICIAL_SITE,
  type Collection,
  type CollectionName,
} from '../../../instances/fetch/collections.js';
import { download } from '../../../instances/fetch/download.js';
import { namesIn, type Imported } from '../../../instances/import/import.js';
import { InputError, quote, WorkError } from '../../../support/errors.js';
import type { Source } from '../../../support/input/source.js';
import { formatBytes } from '../../../support/sizes.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { NotePrinter } from '../notes.js';
import { tell } from '../terminal.js';
import { importSources, printImported, type ImportFlags } from './instances-import.js';

interface Options extends ImportFlags {
  readonly collections?: CollectionName[];
  readonly mirror?: string;
  readonly url?: string;
  readonly sha256?: string;
  readonly timeout: number;
}

interface Target {
  readonly url: URL;
  readonly folder: string;
  readonly sha256: string | undefined;
}

function webAddress(flag: string, text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.username || url?.password)
    throw new InputError(`${flag} cannot hold a user name or password. Leave it out.`);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new InputError(
    `${flag} must start with https:// or http://, not ${quote(text)}. For a local file, use "itc instances import".`,
  );
}

function chooseTargets({ collections = [], mirror, url, sha256, out }: Options): Target[] {
  if (sha256 !== undefined && !/^[\da-f]{64}$/i.test(sha256)) {
    throw new InputError(`--sha256 must be 64 hexadecimal digits, not ${quote(sha256)}.`);
  }
  if (url !== undefined) {
    if (collections.length === 0 && mirror === undefined)
      return [{ url: webAddress('--url', url), folder: out, sha256 }];
    throw new InputError('--url names the one file to download. Give no collection and no --mirror with it.');
  }
  const names = collections.length > 0 ? [...new Set(collections)] : COLLECTION_NAMES;
  if (sha256 !== undefined && names.length > 1) {
    throw new InputError(`--sha256 is for one download. Name one collection: ${COLLECTION_NAMES.join(' or ')}.`);
  }
  const site = webAddress('--mirror', (mirror ?? OFFICIAL_SITE).replace(/\/?$/, '/'));
  return names.map((name) => {
    const collection: Collection = COLLECTIONS[name];
    return { url: new URL(collection.path, site), folder: join(out, name), sha256: sha256 ?? collection.sha256 };
  });
}

async function downloadWithProgress(url: URL, timeoutSeconds: number): Promise<Buffer> {
  const { stderr } = process;
  const intervalMilliseconds = stderr.isTTY ? 100 : 2000;
  let shownAt = -Infinity;
  tell(`Downloading ${url.href}`);
  try {
    return await download(url, timeoutSeconds, (received, total) => {
      if (performance.now() - shownAt < intervalMilliseconds) return;
      shownAt = performance.now();
      const text = `${formatBytes(received)}${total ? ` of ${formatBytes(total)}` : ''}`;
      stderr.write(stderr.isTTY ? `\r${text}\x1b[K` : `${text}\n`);
    });
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}

function checkDigest({ url, sha256 }: Target, bytes: Buffer): void {
  const digest = createHash('sha256').update(bytes).digest('hex');
  if (sha256 !== undefined && digest !== sha256.toLowerCase()) {
    throw new WorkError(
      `${url.href} has the SHA-256 ${digest}, not the expected ${sha256}, so it was not imported. ` +
        `The file is damaged, or the site has replaced it. If you trust it, fetch it alone with --sha256 ${digest}`,
    );
  }
  const verdict = sha256 === undefined ? 'with none on record to check it against' : 'as expected';
  tell(`Received ${formatBytes(bytes.length)}. Its SHA-256 is ${digest}, ${verdict}.`);
}

/** Reports a failure that spoils nothing else. */
function reportFailure(error: unknown, consequence = ''): void {
  if (!(error instanceof InputError || error instanceof WorkError)) throw error;
  tell(`itc: ${consequence}${error.message}`);
  process.exitCode = 1;
}

/** Users cannot mend a published zip, so an entry that cannot be read is left out and the rest are imported. */
function importReadable(sources: readonly Source[], folder: string, force: boolean | undefined): Imported[] {
  const { onNote } = new NotePrinter();
  for (let left = sources; ;) {
    try {
      return importSources(left, folder, { force, onNote });
    } catch (error) {
      const rest = left.filter(({ name }) => !(error instanceof InputError && error.place?.file === name));
      if (rest.length === left.length || rest.length === 0) throw error;
      reportFailure(error, 'left out: ');
      left = rest;
    }
  }
}

export async function fetchInstances(options: Options): Promise<void> {
  const targets = chooseTargets(options);
  for (const { folder } of targets) namesIn(folder);
  const rows: Imported[] = [];
  for (const target of targets) {
    try {
      const bytes = await downloadWithProgress(target.url, options.timeout);
      checkDigest(target, bytes);
      rows.push(...importReadable(sourcesOfBytes(target.url.href, bytes), target.folder, options.force));
    } catch (error) {
      reportFailure(error);
    }
  }
  if (rows.length > 0) printImported(options.format, rows);
}
