/** Every limit and rule in force. */
import { formatBytes } from '../../../support/sizes.js';
import type { Contest } from '../../contest.js';
import { ruleNotes } from '../../leaderboard/placings.js';
import { roundOf } from '../../rounds/round-of.js';
import { heeds } from '../../rounds/round.js';
import { otherLimits } from '../../rounds/timed/limit-settings.js';
import { facts, timeText } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Site } from '../site.js';

type Fact = readonly [label: string, value: Content];

function limitFacts({ settings, provenance, withheld }: Contest): Fact[] {
  const versions = withheld?.limits ? [withheld.limits] : Object.values(provenance?.limits ?? {});
  const logLimit = provenance?.logLimit;
  return [
    ...settings,
    ['Seeds', Boolean(withheld?.seeds) && `${withheld!.seeds}, withheld`],
    ...otherLimits(versions),
    ['Log limit', Boolean(logLimit) && formatBytes(logLimit!)],
  ];
}

function ruleFacts({ contest, rule }: Site): Fact[] {
  const { rules, provenance, withheld } = contest;
  const entrants = (provenance ?? withheld)?.entrants ?? [];
  const late = rules.lateSolutions === 'count' ? 'count' : 'are ignored';
  const exclusions = entrants
    .filter(({ contributed }) => contributed.length > 0)
    .map(({ name, contributed }) => html`<div>${name}: ${contributed.join(', ')}</div>`);
  return [
    ['Ranking', [rule.statement, ...ruleNotes(contest)].join(' ')],
    ['Infeasible solutions', rules.infeasible === 'fail' ? 'count as failures' : 'are worse than feasible ones'],
    ['Saves after the budget', entrants.length > 0 && heeds(roundOf(contest), 'lateSolutions') && late],
    ['Deadline', rules.deadline && timeText(rules.deadline)],
    ['Left out as contributors', exclusions.length > 0 && exclusions],
  ];
}

export function rulesSection(site: Site): Content {
  return html`<h2>Limits and rules</h2>
    ${facts([...limitFacts(site.contest), ...ruleFacts(site)])}`;
}
