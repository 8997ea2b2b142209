import { didYouMean, InputError, quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { ArchiveSolution } from '../../xhstt/read/archive.js';

/** A solution must be among each list that is given. */
export interface Wanted {
  readonly group?: readonly string[] | undefined;
  readonly instance?: readonly string[] | undefined;
  /** The names of sources. */
  readonly files?: readonly string[] | undefined;
}

const KINDS = ['group', 'instance'] as const;

/** Picks the solutions that `itc evaluate` shows, as they stream past. */
export class Narrowing {
  passedOver = false;
  private readonly seen = { group: new Set<string>(), instance: new Set<string>() };

  constructor(private readonly wanted: Wanted) {}

  picks(solution: ArchiveSolution): boolean {
    const { wanted, seen } = this;
    for (const kind of KINDS) seen[kind].add(solution[kind].id);
    const picked =
      KINDS.every((kind) => wanted[kind]?.includes(solution[kind].id) ?? true) &&
      (wanted.files?.includes(solution.place.file) ?? true);
    this.passedOver ||= !picked;
    return picked;
  }

  /** To be called once every solution has been offered. */
  refuseUnknownNames(): void {
    for (const kind of KINDS) {
      const known = [...this.seen[kind]];
      const unknown = this.wanted[kind]?.find((id) => !known.includes(id));
      if (unknown === undefined) continue;
      const others = known.length > 0 ? ` Choose from ${list(known.map(quote))}.` : ' The files hold none at all.';
      throw new InputError(`No solution has the ${kind} ${quote(unknown)}.${didYouMean(unknown, known) || others}`);
    }
  }
}
