import { sha256 } from '../support/hash.js';

/** What a hash was taken over, by name, so that a change can be named. */
export type Facts = Readonly<Record<string, string>>;

/** The start of a fact's name, where it is about a file. The file's path follows. */
export const FILE_FACT = 'file ';

/** A submission or a set of limits, as it was at one time. */
export interface Version {
  readonly hash: string;
  readonly facts: Facts;
}

/** What a version's hash is taken over. */
export const versionText = (facts: Facts): string =>
  JSON.stringify(Object.entries(facts).sort(([a], [b]) => (a < b ? -1 : 1)));

/** Stored runs are matched by this hash, so the same facts must give it in every release. */
export function versionOf(facts: Facts): Version {
  return { hash: sha256(versionText(facts)), facts };
}
