/** A save as the database and a published site hold it. */
import type { Save } from './record.js';

export type SaveRow = [cpuSeconds: number, infeasibility: number, objective: number, thinnedAtSeconds?: number];

export function saveRow({ cpuSeconds, infeasibility, objective, thinnedAtSeconds }: Save): SaveRow {
  return thinnedAtSeconds === undefined
    ? [cpuSeconds, infeasibility, objective]
    : [cpuSeconds, infeasibility, objective, thinnedAtSeconds];
}

export function saveOf(row: SaveRow): Save {
  const save = { cpuSeconds: row[0], infeasibility: row[1], objective: row[2] };
  return row[3] === undefined ? save : { ...save, thinnedAtSeconds: row[3] };
}
