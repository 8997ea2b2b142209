/** The events that lead from one set of terms to another. */
import { groupBy } from '../../support/group-by.js';
import { roundOf } from '../rounds/round-of.js';
import type { IsOpen } from '../rounds/round.js';
import { clausesOf, differences, RELEASE, type Difference, type Kind } from '../terms/clauses.js';
import { heedsBestKnown, type SolverTerms, type Terms } from '../terms/terms.js';
import { happening, type Happening, type HashChange, type SettingChange } from './events.js';

interface Edit {
  readonly before: Terms;
  readonly now: Terms;
  readonly differing: (kind: Kind) => readonly Difference[];
  /** While results are still to come, a new version can reach the standings without a rejudge, and its event. */
  readonly isOpen: IsOpen;
}

const counts = ({ ranked, disqualified }: SolverTerms): boolean => ranked && disqualified === null;

function addedAndRemoved(found: readonly Difference[]): { added: string[]; removed: string[] } {
  const namesLacking = (side: 'before' | 'after'): string[] =>
    found.filter((one) => one[side] === undefined).map(({ name }) => name);
  return { added: namesLacking('before'), removed: namesLacking('after') };
}

function settingChanges(found: readonly Difference[]): SettingChange[] {
  return found
    .map(({ name, before = 'unset', after = 'unset' }) => ({ name, before, after }))
    .filter(({ before, after }) => before !== after);
}

function disqualification({ name, disqualified }: SolverTerms, touchesStandings: boolean): Happening {
  const event = disqualified === null ? 'reinstatement' : 'disqualification';
  return happening(event, { touchesStandings }, { solver: name, reason: disqualified });
}

function* solverEdits(now: SolverTerms, { before: { solvers }, differing, isOpen }: Edit): Generator<Happening> {
  const before = solvers.find(({ name }) => name === now.name);
  const about = { solver: now.name };
  const differs = (kind: Kind): boolean => differing(kind).some(({ name }) => name === now.name);
  const moves = before !== undefined && counts(before) !== counts(now);
  if (!before) yield happening('solver-added', { hash: now.hash, touchesStandings: counts(now) }, about);
  if (differs('disqualification')) yield disqualification(now, moves);
  if (!before) return;
  if (differs('solver')) yield happening('ranked-changed', { ranked: now.ranked, touchesStandings: moves }, about);
  if (differs('submission') && before.hash !== null && now.hash !== null) {
    const touchesStandings = counts(now) && isOpen(now.name);
    yield happening('solver-changed', { before: before.hash, after: now.hash, touchesStandings }, about);
  }
  if (!differs('exclusions')) return;
  const onlyOf = (one: SolverTerms, other: SolverTerms): string[] =>
    [...new Set(one.contributed)].filter((id) => !other.contributed.includes(id));
  const details = { added: onlyOf(now, before), removed: onlyOf(before, now), touchesStandings: counts(now) };
  yield happening('exclusions-changed', details, about);
}

function* instanceEdits({ before, now, differing, isOpen }: Edit): Generator<Happening> {
  const { added, removed } = addedAndRemoved(differing('instance'));
  const hashes = differing('instance').map(({ name, before: old = null, after = null }): HashChange => ({
    of: 'instance',
    name,
    before: old,
    after,
  }));
  if (hashes.length > 0) {
    const touchesStandings = added.length + removed.length > 0 || isOpen();
    yield happening('instances-changed', { added, removed, hashes, touchesStandings });
  }
  const costs = differing('best known cost').flatMap(({ name: instance }) => {
    const [had, has] = [before, now].map(({ instances }) => instances.find(({ id }) => id === instance));
    return had && has ? { instance, before: had.bestKnown, after: has.bestKnown } : [];
  });
  if (costs.length > 0) yield happening('best-known-changed', { costs, touchesStandings: heedsBestKnown(now.rules) });
}

function* settingEdits({ before, now, differing, isOpen }: Edit): Generator<Happening> {
  if (differing('seed').length > 0 || now.undrawnSeeds > before.undrawnSeeds) {
    const { added, removed } = addedAndRemoved(differing('seed'));
    const seeds = { added: added.map(Number), removed: removed.map(Number), undrawn: now.undrawnSeeds };
    yield happening('seeds-changed', { ...seeds, touchesStandings: true });
  }
  if (differing('limits').length > 0 && before.limits && now.limits) {
    const hashes = { before: before.limits.hash, after: now.limits.hash };
    const settings = settingChanges(differing('limit'));
    yield happening('limits-changed', { ...hashes, settings, touchesStandings: isOpen() });
  }
  if (differing('validator').length > 0) {
    const hashes = { before: before.validatorHash, after: now.validatorHash };
    yield happening('validator-changed', { ...hashes, touchesStandings: isOpen() });
  }
  const settings = settingChanges(differing('rule'));
  const idle: readonly string[] = roundOf(now.rules).ignores;
  const touchesStandings = settings.some(({ name }) => !idle.includes(name) && !name.endsWith(RELEASE));
  if (settings.length > 0) yield happening('rules-changed', { settings, touchesStandings });
}

/** For a competition that has results. */
export function editsBetween(before: Terms, now: Terms, isOpen: IsOpen): Happening[] {
  const byKind = groupBy(differences(clausesOf(before), clausesOf(now)), ({ kind }) => kind);
  const edit: Edit = { before, now, differing: (kind) => byKind.get(kind) ?? [], isOpen };
  const { removed } = addedAndRemoved(edit.differing('solver'));
  return [
    ...before.solvers
      .filter(({ name }) => removed.includes(name))
      .map((one) =>
        happening('solver-removed', { hash: one.hash, touchesStandings: counts(one) }, { solver: one.name }),
      ),
    ...now.solvers.flatMap((solver) => [...solverEdits(solver, edit)]),
    ...instanceEdits(edit),
    ...settingEdits(edit),
  ];
}

/** Until there are results the organizer may edit freely, and only disqualifications are put on record. */
export function editsBeforeResults(before: Terms | undefined, now: Terms): Happening[] {
  const found = differences(before ? clausesOf(before) : [], clausesOf(now));
  return now.solvers
    .filter((solver) => found.some(({ kind, name }) => kind === 'disqualification' && name === solver.name))
    .map((solver) => disqualification(solver, false));
}
