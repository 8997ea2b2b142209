/** Judges every published solution again, and compares its cost with the published one. */
import type { Entry } from '../../results/contest.js';
import { nameEntry } from '../../results/ranking/cases.js';
import type { Verdict } from '../../results/record.js';
import { formatCost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { heed } from '../../support/heed.js';
import { count, list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import type { InstanceContent, Judge } from '../problem/problem.js';
import type { Claims } from './claims.js';
import { conclude } from './conclude.js';
import { readContent } from './site-data.js';

export const showVerdict = (verdict: Verdict): string =>
  verdict.solution === 'valid' ? formatCost(verdict) : 'no cost';

export function checkInstances({ head: { instanceDetails }, entries, evidence }: Claims): Finding[] {
  const byInstance = groupBy(entries, ({ instance }) => instance);
  const faults = instanceDetails.flatMap(({ id, hash }) => {
    const found = evidence.instance(id);
    if (!found) return `The instance ${quote(id)} is missing from the site, or has been edited.`;
    const claimed = [hash, ...(byInstance.get(id) ?? []).flatMap(({ run }) => run?.instanceHash ?? [])];
    return claimed.every((one) => one === found.hash)
      ? []
      : `The instance ${quote(id)} on the site is not the one that the results are for: its hash differs.`;
  });
  const held = `The ${count(instanceDetails.length, 'instance')} on the site are those of the results.`;
  return conclude('instances', faults, held);
}

export async function checkSolutions(
  { folder, entries, outputs, evidence }: Claims,
  signal: AbortSignal,
): Promise<Finding[]> {
  const faults = [...evidence.faults];
  const unpublished: Entry[] = [];
  for (const entry of entries) {
    await heed(signal);
    const { solution } = entry.verdict;
    const isAbsent = !outputs.has(entry) && !evidence.scored(entry);
    if (outputs.has(entry) ? !readContent(folder, outputs.get(entry)!) : isAbsent && solution === 'valid')
      faults.push(`The solution of ${nameEntry(entry)} is missing from the site, or has been edited.`);
    if (isAbsent && solution === 'invalid') unpublished.push(entry);
  }
  const findings = conclude('solutions', faults, 'Every valid solution is on the site, unedited.');
  if (unpublished.length === 0) return findings;
  const solvers = list([...new Set(unpublished.map(({ solver }) => quote(solver)))]);
  const message = `The site lacks ${count(unpublished.length, 'output')} of ${solvers} that it calls invalid, so that is the organizer's word.`;
  return [...findings, { check: 'solutions', status: 'warn', message }];
}

export async function checkCosts({ folder, entries, outputs, evidence }: Claims, judge: Judge): Promise<Finding[]> {
  const wrong: string[] = [];
  let judged = 0;

  /** Equal outputs are judged once. */
  async function verdictOnFile(
    entry: Entry,
    instance: InstanceContent,
    known: Map<string, Verdict>,
  ): Promise<Verdict | undefined> {
    const hash = outputs.get(entry);
    const output = hash === undefined || known.has(hash) ? undefined : readContent(folder, hash);
    if (output) known.set(hash!, (await judge.judge(instance, output.bytes)).verdict);
    return known.get(hash ?? '');
  }

  for (const [id, own] of groupBy(entries, ({ instance }) => instance)) {
    const [instance, known] = [evidence.instance(id), new Map<string, Verdict>()];
    for (const entry of own) {
      const found = [evidence.scored(entry), instance && (await verdictOnFile(entry, instance, known))];
      const verdicts = found.filter((verdict) => verdict !== undefined);
      if (verdicts.length > 0) judged++;
      const other = verdicts.find((verdict) => showVerdict(verdict) !== showVerdict(entry.verdict));
      if (other)
        wrong.push(
          `The solution of ${nameEntry(entry)} is published with ${showVerdict(entry.verdict)}, and has ${showVerdict(other)}.`,
        );
    }
  }
  return conclude('costs', wrong, `${count(judged, 'output')} judged again, each with the published result.`);
}
