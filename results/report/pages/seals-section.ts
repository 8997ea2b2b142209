/** What a site says of its seals. */
import { list } from '../../../support/phrases.js';
import type { Contest } from '../../contest.js';
import type { Seal } from '../../seal-format.js';
import { sealTest } from '../../seal/as-published.js';
import { sealFileHash } from '../../seal/commitments.js';
import { facts, link, notices, tag, timeText } from '../elements.js';
import { html, type Content } from '../html.js';
import { paths } from '../paths.js';

const MOST_BREACHES = 10;

interface Standing {
  readonly seal: Seal;
  /** None are known while the competition is withheld. */
  readonly breaches: readonly string[];
}

function standingOfSeals(contest: Contest): Standing[] {
  const { provenance, withheld } = contest;
  if (!provenance) return (withheld?.seals ?? []).map((seal) => ({ seal, breaches: [] }));
  const compare = sealTest(contest, provenance);
  return provenance.seals.map((seal) => ({ seal, breaches: compare(seal).breaches }));
}

/** `folder` leads from the page to the round's site. */
export function brokenSealNotice(contest: Contest, folder = ''): Content {
  return (
    Boolean(standingOfSeals(contest).at(-1)?.breaches.length) &&
    html`<p class="notice">
      The seal no longer holds: the competition was changed after it was sealed, so this site does not verify.
      ${link(folder + paths.verify, 'See what has changed')}.
    </p>`
  );
}

function advice(standings: readonly Standing[], { withheld }: Contest): string {
  const last = standings.at(-1)!;
  const own = 'Use the copy that you or someone you trust got at that time: one from this site proves nothing.';
  if (withheld)
    return `Keep a copy of the seal dated ${timeText(last.seal.sealedAt)}. It is opened once the competition is revealed.`;
  if (last.breaches.length > 0)
    return 'The latest seal no longer holds. The organizer must undo the change, or seal again in public with "itc seal --replace REASON".';
  const holding = standings.filter(({ breaches }) => breaches.length === 0).map(({ seal }) => timeText(seal.sealedAt));
  const also = holding.length > 1 ? ` These earlier ones hold too: ${list(holding.slice(0, -1))}.` : '';
  return `Verify with the seal dated ${holding.at(-1)}. ${own}${also}`;
}

function sealFacts({ seal, breaches }: Standing): Content {
  const hashes = Object.entries({ 'Its file': sealFileHash(seal), ...seal.commitments });
  return html`<h3>Seal dated ${timeText(seal.sealedAt)}${breaches.length > 0 && tag('no longer holds')}</h3>
    ${notices(breaches.slice(0, MOST_BREACHES))}
    ${facts(hashes.map(([part, hash]) => [part, html`<code>${hash}</code>`]))}`;
}

export function sealsSection(contest: Contest): Content {
  const standings = standingOfSeals(contest);
  return (
    standings.length > 0 &&
    html`<h2>Which seal to use</h2>
      <p>${advice(standings, contest)}</p>
      ${standings.map(sealFacts)}`
  );
}
