/** The events that lead from one set of terms to another. */
import { bestKnownText } from '../store/hand-ins.js';
import { happening, type Happening, type HashChange, type SettingChange } from './events.js';
import type { SolverTerms, Terms } from './terms.js';

/**
 * Whether a new version of something can reach the standings without a rejudge, which would be an event of its own:
 * that is, whether results are still to come, of one solver or of any.
 */
export type IsOpen = (solver?: string) => boolean;

type Settings = Readonly<Record<string, string | number | null>>;

const counts = ({ ranked, disqualified }: SolverTerms): boolean => ranked && disqualified === null;

function addedAndRemoved<Item>(before: readonly Item[], now: readonly Item[]): { added: Item[]; removed: Item[] } {
  const [had, has] = [new Set(before), new Set(now)];
  return { added: [...has].filter((item) => !had.has(item)), removed: [...had].filter((item) => !has.has(item)) };
}

function settingChanges(before: Settings, now: Settings): SettingChange[] {
  return Object.keys({ ...before, ...now })
    .map((name) => ({ name, before: String(before[name] ?? 'unset'), after: String(now[name] ?? 'unset') }))
    .filter((change) => change.before !== change.after);
}

function* disqualification(before: SolverTerms | undefined, now: SolverTerms): Generator<Happening> {
  if ((before?.disqualified ?? null) === now.disqualified) return;
  const about = { solver: now.name, reason: now.disqualified };
  const touchesStandings = before !== undefined && counts(before) !== counts(now);
  yield happening(now.disqualified === null ? 'reinstatement' : 'disqualification', { touchesStandings }, about);
}

function* solverEdits(before: SolverTerms | undefined, now: SolverTerms, isOpen: IsOpen): Generator<Happening> {
  const about = { solver: now.name };
  if (!before) yield happening('solver-added', { hash: now.hash, touchesStandings: counts(now) }, about);
  yield* disqualification(before, now);
  if (!before) return;
  if (before.ranked !== now.ranked) {
    const touchesStandings = counts(before) !== counts(now);
    yield happening('ranked-changed', { ranked: now.ranked, touchesStandings }, about);
  }
  if (before.hash !== null && now.hash !== null && before.hash !== now.hash) {
    const touchesStandings = counts(now) && isOpen(now.name);
    yield happening('solver-changed', { before: before.hash, after: now.hash, touchesStandings }, about);
  }
  const { added, removed } = addedAndRemoved(before.contributed, now.contributed);
  if (added.length + removed.length > 0)
    yield happening('exclusions-changed', { added, removed, touchesStandings: counts(now) }, about);
}

function* instanceEdits(before: Terms, now: Terms, isOpen: IsOpen): Generator<Happening> {
  const [had, has] = [before, now].map(({ instances }) => new Map(instances.map((one) => [one.id, one])));
  const { added, removed } = addedAndRemoved([...had!.keys()], [...has!.keys()]);
  const hashes = [...had!.keys(), ...added]
    .map((name): HashChange => {
      return { of: 'instance', name, before: had!.get(name)?.hash ?? null, after: has!.get(name)?.hash ?? null };
    })
    .filter((change) => change.before !== change.after);
  if (hashes.length > 0) {
    const touchesStandings = added.length + removed.length > 0 || isOpen();
    yield happening('instances-changed', { added, removed, hashes, touchesStandings });
  }
  const costs = now.instances
    .filter(({ id }) => had!.has(id))
    .map(({ id, bestKnown }) => ({ instance: id, before: had!.get(id)!.bestKnown, after: bestKnown }))
    .filter((cost) => bestKnownText(cost.before) !== bestKnownText(cost.after));
  if (costs.length > 0) yield happening('best-known-changed', { costs, touchesStandings: now.rules.round === 1 });
}

function* settingEdits(before: Terms, now: Terms, isOpen: IsOpen): Generator<Happening> {
  const { added, removed } = addedAndRemoved(before.seeds, now.seeds);
  if (added.length + removed.length > 0 || now.undrawnSeeds > before.undrawnSeeds)
    yield happening('seeds-changed', { added, removed, undrawn: now.undrawnSeeds, touchesStandings: true });
  if (before.limits && now.limits && before.limits.hash !== now.limits.hash) {
    const settings = settingChanges(before.limits.facts, now.limits.facts);
    const hashes = { before: before.limits.hash, after: now.limits.hash };
    yield happening('limits-changed', { ...hashes, settings, touchesStandings: isOpen() });
  }
  if (before.validatorHash !== now.validatorHash) {
    const hashes = { before: before.validatorHash, after: now.validatorHash };
    yield happening('validator-changed', { ...hashes, touchesStandings: isOpen() });
  }
  const settings = settingChanges({ ...before.rules }, { ...now.rules });
  const idle = now.rules.round === 2 ? 'deadline' : 'lateSolutions';
  if (settings.length > 0)
    yield happening('rules-changed', { settings, touchesStandings: settings.some(({ name }) => name !== idle) });
}

/** For a competition that has results. */
export function editsBetween(before: Terms, now: Terms, isOpen: IsOpen): Happening[] {
  const earlier = new Map(before.solvers.map((solver) => [solver.name, solver]));
  const removed = before.solvers.filter(({ name }) => !now.solvers.some((solver) => solver.name === name));
  return [
    ...removed.map((one) =>
      happening('solver-removed', { hash: one.hash, touchesStandings: counts(one) }, { solver: one.name }),
    ),
    ...now.solvers.flatMap((solver) => [...solverEdits(earlier.get(solver.name), solver, isOpen)]),
    ...instanceEdits(before, now, isOpen),
    ...settingEdits(before, now, isOpen),
  ];
}

/** Until there are results the organizer may edit freely, and only disqualifications are put on record. */
export function editsBeforeResults(before: Terms | undefined, now: Terms): Happening[] {
  return now.solvers.flatMap((solver) => {
    const earlier = before?.solvers.find(({ name }) => name === solver.name);
    return [...disqualification(earlier && { ...earlier, ranked: false }, { ...solver, ranked: false })];
  });
}
