/** Reads a published site's data, and a seal. Both come from strangers. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import * as z from 'zod';
import { contentFile, PUBLISHED_FORMAT, RESULTS_FILE, type Published } from '../../results/published/format.js';
import { statedRules } from '../../results/ranking/stated-rules.js';
import { SEAL_FORMAT, type Seal } from '../../results/seal-format.js';
import { describeError, InputError } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { sha256 } from '../../support/hash.js';
import { FILE_LIMITS } from '../../support/input/input-limits.js';
import { fileSource, wholeSource } from '../../support/input/source.js';
import { readTextFile } from '../../support/input/text-file.js';

const hash = z.string().regex(/^[\da-f]{64}$/);
const texts = z.array(z.string());
const facts = z.record(z.string(), z.string());
const cost = z.object({ infeasibility: z.number(), objective: z.number() });
const verdict = z.union([
  cost.extend({ solution: z.literal('valid') }),
  z.object({ solution: z.enum(['invalid', 'missing']) }),
]);
const seal = z.object({
  formatVersion: z.number(),
  sealedAt: z.iso.datetime(),
  commitments: z.record(z.string(), hash),
});

const score = z.number().nullable();
const standing = z.object({
  ...{ place: z.number(), solver: z.string(), averageRank: score, score: score.optional() },
  sets: z.array(z.object({ set: z.string().nullable(), score })).optional(),
});

/** As much of the shape as the checks rest on. */
const published = z.object({
  writtenBy: z.object({ version: z.string(), source: z.string() }),
  reportOptions: z.object({}),
  evidence: z.enum(['archive', 'files', 'none']),
  round: z.literal([1, 2, 3]),
  rules: statedRules,
  solvers: texts,
  unranked: z.array(z.object({ solver: z.string() })),
  instances: texts,
  missingCases: z.number(),
  standings: z.array(standing),
  awards: z
    .array(z.object({ instance: z.string(), winner: z.object({ solver: z.string(), cost }).nullable() }))
    .optional(),
  instanceDetails: z.array(
    z.object({
      id: z.string(),
      bestKnown: cost.nullable(),
      fileName: z
        .string()
        .regex(/^(?!\.\.?$)[^/\0]+$/)
        .optional(),
    }),
  ),
  provenance: z
    .object({
      entrants: z.array(z.object({ name: z.string(), contributed: texts, ranked: z.boolean() })),
      seeds: z.array(z.number()),
      limits: z.record(hash, facts),
      validator: z.object({ patterns: facts }).nullable(),
      seals: z.array(seal.extend({ openings: facts })),
    })
    .optional(),
  entries: z.array(
    z.object({
      ...{ solver: z.string(), instance: z.string(), seed: z.string(), excluded: z.boolean(), verdict },
      output: hash.optional(),
      run: z.object({ budgetSeconds: z.number(), limitsHash: z.string(), host: z.object({}) }).optional(),
    }),
  ),
});

function parse<Content>(file: string, text: string, kind: string, format: number, schema: z.ZodType): Content {
  const refusal = (cause: string): InputError =>
    new InputError(`This is not ${kind}: ${cause}. Check the path, or download it again.`, { file });
  let content: { formatVersion?: unknown } | null;
  try {
    content = JSON.parse(text) as typeof content;
  } catch (error) {
    throw refusal(describeError(error));
  }
  if (typeof content?.formatVersion === 'number' && content.formatVersion > format)
    throw new InputError(`This has format ${content.formatVersion}, of a later release. Update itc-harness.`, { file });
  const [issue] = schema.safeParse(content).error?.issues ?? [];
  if (issue) throw refusal(`"${issue.path.join('.')}" is missing or wrong`);
  return content as Content;
}

export function readWhole(file: string): Buffer {
  const { source, size } = fileSource(file);
  return wholeSource(source, size);
}

export function readSeal(file: string): Seal {
  return parse(file, readTextFile(file, 'Give the file that "itc seal" wrote.'), 'a seal', SEAL_FORMAT, seal);
}

/** The folder of each round that the site holds. */
export function roundFolders(site: string): string[] {
  if (!isFolder(site))
    throw new InputError('This is not a folder. Download the whole site, and give its folder.', { file: site });
  const hasData = (folder: string): boolean => existsSync(join(folder, RESULTS_FILE));
  const folders = hasData(site)
    ? [site]
    : readdirSync(site)
        .sort()
        .map((name) => join(site, name))
        .filter(hasData);
  if (folders.length > 0) return folders;
  throw new InputError(
    `There is no ${RESULTS_FILE} here. Download the whole site. Where it has none, as with itc-harness 0.1, ` +
      'compare its standings with those of "itc rank archive.xml.gz".',
    { file: site },
  );
}

export function readPublished(folder: string): Published {
  const file = join(folder, RESULTS_FILE);
  return parse(file, readWhole(file).toString(), "a report's data", PUBLISHED_FORMAT, published);
}

/** Undefined where the file is gone, or is not what its name says. */
export function readContent(folder: string, name: string): Buffer | undefined {
  if (!hash.safeParse(name).success) return undefined;
  try {
    const content = gunzipSync(readWhole(join(folder, contentFile(name))), {
      maxOutputLength: FILE_LIMITS.bufferedBytes,
    });
    return sha256(content) === name ? content : undefined;
  } catch {
    return undefined;
  }
}
