/** A seal as it is stored and published. docs/verifying.md gives the format. */
export const SEAL_FORMAT = 1;

export type Part = 'instances' | 'seeds' | 'limits' | 'rules' | 'submissions';

/** What is published beforehand. */
export interface Seal {
  readonly formatVersion: number;
  readonly sealedAt: string;
  readonly commitments: Partial<Record<Part, string>>;
}

/** A seal with what opens it, which stays secret until the report. Each opening is a salt, a space, and clauses in JSON. */
export interface OpenedSeal extends Seal {
  readonly openings: Partial<Record<Part, string>>;
}
