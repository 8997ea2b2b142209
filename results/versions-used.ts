import type { Versions } from './record.js';

/** A result, with the versions that it was made with. A solution that was handed in has no submission and no limits. */
export interface Versioned
  extends Pick<Versions, 'instanceHash' | 'validatorHash'>, Partial<Pick<Versions, 'submissionHash' | 'limitsHash'>> {
  readonly solver: string;
  readonly instance: string;
}

/** For each name, how many results used each version of it. The limits and the validator have one name, "". */
export type VersionsUsed = Record<
  'instance' | 'submission' | 'limits' | 'validator',
  Map<string, Map<string, { results: number }>>
>;

/** Where there was no validator, its hash is "". */
export function versionsUsed(results: readonly Versioned[]): VersionsUsed {
  const used: VersionsUsed = { submission: new Map(), instance: new Map(), limits: new Map(), validator: new Map() };
  function note(names: VersionsUsed['limits'], name: string, hash: string | undefined): void {
    if (hash === undefined) return;
    const tally = names.get(name)?.get(hash);
    if (tally) tally.results++;
    else names.set(name, new Map(names.get(name)).set(hash, { results: 1 }));
  }
  for (const result of results) {
    note(used.instance, result.instance, result.instanceHash);
    note(used.submission, result.solver, result.submissionHash);
    note(used.limits, '', result.limitsHash);
    note(used.validator, '', result.validatorHash ?? '');
  }
  return used;
}
