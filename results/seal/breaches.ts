/** How a competition differs from what its seal promised. */
import { quote } from '../../support/errors.js';
import type { OpenedSeal } from '../seal-format.js';
import { differences, showLimit, type Clause, type Difference, type Kind } from '../terms/clauses.js';
import { clausesIn } from './commitments.js';

export interface Comparison {
  /** What the seal promised and is not so, a sentence for each. */
  readonly breaches: readonly string[];
  /** The solvers that it says nothing of. */
  readonly newcomers: readonly string[];
}

/** These are known only of what is there, or of what has run, so their absence on either side says nothing. */
const MAY_BE_ABSENT: readonly Kind[] = ['best known cost', 'limit', 'submission', 'exclusions'];

/** The limits are known all or none, and one that is at its default may have no clause. */
const holdsLimits = (clauses: readonly Clause[]): boolean => clauses.some(([kind]) => kind === 'limit');

function isBreach({ kind, before, after }: Difference, limitsKnown: boolean): boolean {
  if (kind === 'limit' && limitsKnown) return true;
  if (before === undefined) return kind !== 'solver' && !MAY_BE_ABSENT.includes(kind);
  // A validator may be out of reach, but none may turn up where none was sealed.
  return after !== undefined || (kind !== 'validator' && !MAY_BE_ABSENT.includes(kind));
}

function subjectOf({ kind, name }: Difference): string {
  if (kind === 'validator') return 'The validator';
  if (kind === 'seed') return `The seed ${name}`;
  if (kind === 'exclusions') return `The list of instances contributed by ${quote(name)}`;
  return `The ${kind}${kind === 'best known cost' ? ' of' : ''} ${quote(name)}`;
}

function describeBreach(difference: Difference): string {
  const { kind, name, before, after } = difference;
  const subject = subjectOf(difference);
  if (after === undefined) return `${subject} was sealed, and has been dropped.`;
  if (before === undefined) return `${subject} was added after the seal.`;
  const show = (value: string): string =>
    /^[\da-f]{64}$/.test(value) ? `hash ${value.slice(0, 12)}` : kind === 'limit' ? showLimit(name, value) : value;
  return `${subject} is not as sealed: it is ${show(after)}, and was ${show(before)}.`;
}

/** `found` are clauses of the kinds that are sealed. */
export function compareWithSeal(seal: OpenedSeal, found: readonly Clause[]): Comparison {
  const sealed = clausesIn(seal);
  const all = differences(sealed, found);
  const limitsKnown = holdsLimits(sealed) && holdsLimits(found);
  return {
    breaches: all.filter((one) => isBreach(one, limitsKnown)).map(describeBreach),
    newcomers: all.filter(({ kind, before }) => kind === 'solver' && before === undefined).map(({ name }) => name),
  };
}
