/** Copies a competition's files into a folder, and packs that. */
import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { heed } from '../../support/heed.js';
import { COMPETITION_FILE } from '../competition/competition.js';
import type { Layout } from './layout.js';

/** Links within a program are part of its hash, and `make` goes by the times. Version control data is left out. */
export async function copyFiles(
  { sources, competitionText }: Layout,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const places = [...sources.keys()];
  mkdirSync(folder);
  for (const [place, source] of sources) {
    await heed(signal);
    if (places.some((other) => place.startsWith(`${other}/`))) continue;
    const filter = (path: string): boolean => path !== join(source, '.git');
    cpSync(source, join(folder, place), { recursive: true, verbatimSymlinks: true, preserveTimestamps: true, filter });
  }
  writeFileSync(join(folder, COMPETITION_FILE), competitionText);
}

/** It names no owner, and `out` is either whole or as it was. */
export async function packFolder(folder: string, out: string, signal: AbortSignal): Promise<void> {
  const { create } = await import('tar');
  const partial = `${out}.${process.pid}.partial`;
  mkdirSync(dirname(out), { recursive: true });
  try {
    await create({ file: partial, cwd: dirname(folder), gzip: true, portable: true, strict: true }, [
      `./${basename(folder)}`,
    ]);
    await heed(signal);
    renameSync(partial, out);
  } finally {
    rmSync(partial, { force: true });
  }
}
