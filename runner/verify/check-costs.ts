/** Judges every published solution again, and compares its cost with the published one. */
import type { Published, PublishedEntry } from '../../results/published/format.js';
import { nameEntry } from '../../results/ranking/cases.js';
import type { Verdict } from '../../results/record.js';
import { formatCost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import type { Judge } from '../problem/problem.js';
import { conclude } from './conclude.js';
import type { Evidence } from './evidence.js';
import { readContent } from './site-data.js';

export const showVerdict = (verdict: Verdict): string =>
  verdict.solution === 'valid' ? formatCost(verdict) : 'no cost';

export function checkInstances(
  { instances: ids, instanceDetails, entries }: Published,
  { instances }: Evidence,
): Finding[] {
  const faults = ids.flatMap((id) => {
    const found = instances.get(id);
    if (!found) return `The instance ${quote(id)} is missing from the site, or has been edited.`;
    const claimed = [
      instanceDetails.find((details) => details.id === id)?.hash,
      ...entries.flatMap(({ instance, run }) => (run && instance === id ? run.instanceHash : [])),
    ];
    return claimed.every((hash) => hash === found.hash)
      ? []
      : `The instance ${quote(id)} on the site is not the one that the results are for: its hash differs.`;
  });
  return conclude('instances', faults, `The ${count(ids.length, 'instance')} on the site are those of the results.`);
}

export async function checkCosts(
  folder: string,
  { entries }: Published,
  evidence: Evidence,
  judge: Judge,
): Promise<Finding[]> {
  const lost: string[] = [];
  const wrong: string[] = [];
  let [judged, unpublished] = [0, 0];

  async function verdictsOn(entry: PublishedEntry): Promise<Verdict[]> {
    const scored = evidence.scored(entry);
    const instance = evidence.instances.get(entry.instance);
    const output = entry.output === undefined ? undefined : readContent(folder, entry.output);
    if (!output && (entry.output !== undefined || (!scored && entry.verdict.solution === 'valid')))
      lost.push(`The solution of ${nameEntry(entry)} is missing from the site, or has been edited.`);
    const ofFile = instance && output && (await judge.judge(instance, output)).verdict;
    return [scored, ofFile].filter((verdict) => verdict !== undefined);
  }

  // A judge keeps its last instance at hand.
  for (const entry of entries.toSorted((a, b) => a.instance.localeCompare(b.instance))) {
    const verdicts = await verdictsOn(entry);
    if (verdicts.length > 0) judged++;
    else if (entry.verdict.solution === 'invalid') unpublished++;
    const other = verdicts.find((verdict) => showVerdict(verdict) !== showVerdict(entry.verdict));
    if (other)
      wrong.push(
        `The solution of ${nameEntry(entry)} is published with ${showVerdict(entry.verdict)}, and has ${showVerdict(other)}.`,
      );
  }
  const aside = unpublished > 0 ? ` The site lacks ${count(unpublished, 'output')} that it calls invalid.` : '';
  return [
    ...conclude('solutions', [...evidence.faults, ...lost], `Every valid solution is on the site, unedited.${aside}`),
    ...conclude('costs', wrong, `${count(judged, 'output')} judged again, each with the published result.`),
  ];
}
