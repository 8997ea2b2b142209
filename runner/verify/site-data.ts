/** Reads the files of a published site, and a seal. Both come from strangers. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type * as z from 'zod';
import type { OutputFile } from '../../results/contest.js';
import { contentFile, RESULTS_FILE } from '../../results/published/format.js';
import * as shape from '../../results/published/shapes.js';
import { SEAL_FORMAT, type Seal } from '../../results/seal-format.js';
import { describeError, InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { sha256 } from '../../support/hash.js';
import { FILE_LIMITS } from '../../support/input/input-limits.js';
import { readTextFile } from '../../support/input/text-file.js';
import { formatBytes } from '../../support/sizes.js';

/** Data that can be read, and that no report writes. It is a failed check, and no mistake of the reader's. */
export class ForeignData extends Error {}

export const A_SITE = "a report's data";

const refusal = (file: string, kind: string, cause: string): InputError =>
  new InputError(`This is not ${kind}: ${cause}. Check the path, or download it again.`, { file });

export function parseJson(file: string, text: string, kind: string, format: number): unknown {
  let content: { formatVersion?: unknown } | null;
  try {
    content = JSON.parse(text) as typeof content;
  } catch (error) {
    throw refusal(file, kind, describeError(error));
  }
  if (typeof content?.formatVersion === 'number' && content.formatVersion > format)
    throw new InputError(`This has format ${content.formatVersion}, of a later release. Update itc-harness.`, { file });
  return content;
}

/** `content` itself, since a page may show its keys in their order. */
export function inShape<Content>(file: string, content: unknown, kind: string, schema: z.ZodType<Content>): Content {
  const issues = schema.safeParse(content).error?.issues ?? [];
  const foreign = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (foreign)
    throw new ForeignData(
      `${file} has the field ${quote([...foreign.path, foreign.keys[0]].join('.'))}, which such a site has not.`,
    );
  if (issues[0]) throw refusal(file, kind, `${quote(issues[0].path.join('.'))} is missing or wrong`);
  return content as Content;
}

export function readSeal(file: string): Seal {
  const text = readTextFile(file, 'Give the file that "itc seal" wrote.');
  return inShape(file, parseJson(file, text, 'a seal', SEAL_FORMAT), 'a seal', shape.seal.loose());
}

/** Undefined where there is no such file. */
export function readSiteFile(folder: string, path: string): Buffer | undefined {
  const file = join(folder, path);
  const stats = existsSync(file) ? statSync(file) : undefined;
  if (!stats?.isFile()) return undefined;
  if (stats.size > FILE_LIMITS.bufferedBytes)
    throw new InputError(`This is over the limit of ${formatBytes(FILE_LIMITS.bufferedBytes)}. Check the site.`, {
      file,
    });
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`Cannot read this file: ${describeError(error)}. Check its permissions.`, { file });
  }
}

/** A checkout on Windows may have changed the line ends. */
export function readSiteText(folder: string, path: string): string | undefined {
  return readSiteFile(folder, path)?.toString().replaceAll('\r\n', '\n');
}

/** Undefined where it is gone, damaged or too large. */
export function unpacked(gzipped: Uint8Array | undefined): Buffer | undefined {
  try {
    return gzipped && gunzipSync(gzipped, { maxOutputLength: FILE_LIMITS.bufferedBytes });
  } catch {
    return undefined;
  }
}

/** Undefined where the file is gone, or is not what its name says. */
export function readContent(folder: string, name: string): OutputFile | undefined {
  const gzipped = shape.hash.safeParse(name).success ? readSiteFile(folder, contentFile(name)) : undefined;
  const bytes = unpacked(gzipped);
  return bytes && sha256(bytes) === name ? { bytes, gzipped } : undefined;
}

/** The name of each round's folder, which is "" where the site is one round. */
export function roundFolders(site: string): string[] {
  if (!isFolder(site))
    throw new InputError("This is not a folder. Give the site's address, or the folder of a whole copy.", {
      file: site,
    });
  const hasData = (name: string): boolean => existsSync(join(site, name, RESULTS_FILE));
  const names = hasData('') ? [''] : readdirSync(site).sort().filter(hasData);
  if (names.length > 0) return names;
  throw new InputError(
    `There is no ${RESULTS_FILE} here. Download the whole site. Where it has none, as with itc-harness 0.1, ` +
      'compare its standings with those of "itc rank archive.xml.gz".',
    { file: site },
  );
}
