/** Which staged results a rejudge showed last, so that a later `--apply` applies those and no others. */
import type { StoredRun } from '../../results/store/runs.js';
import type { Store } from '../../results/store/store.js';

const KEY = 'rejudge preview';

export function rememberPreview({ catalog }: Store, staged: readonly StoredRun[]): void {
  catalog.cache(
    KEY,
    staged.map(({ id }) => id),
  );
}

export function lastPreview({ catalog, runs }: Store): StoredRun[] {
  const shown = new Set(catalog.cached<number[]>(KEY));
  return runs.list('staged').filter(({ id }) => shown.has(id));
}
