/** The pages as release 0.2 wrote them, by that release's own code. docs/contributing/architecture.md says how it is kept. */
import { createRequire } from 'node:module';
import type { Contest, Timetables } from '../../../results/contest.js';
import type { SiteFile } from '../../../results/report/paths.js';
import { distPath } from '../../../support/release.js';
import type { SiteFormat } from '../claims.js';
import type { Released } from './schema.js';

export interface PackedArchive {
  readonly bytes: number;
  readonly sha256: string;
}

type Places = ReturnType<SiteFormat['rounds']>['places'];

interface ReleasedWriter {
  siteFiles(contest: Contest, options: object, archive?: PackedArchive): Iterable<SiteFile>;
  earlierOf(contest: Contest, timeLimit: number): Contest['earlier'];
  roundsOf(contests: readonly Contest[]): Places;
  roundsFiles(title: string, rounds: Places): SiteFile[];
}

const writer = (): ReleasedWriter =>
  createRequire(import.meta.url)(distPath('bundles/pages/0.2/pages.cjs')) as ReleasedWriter;

/** Later releases have more caveats. Those that the site states are checked apart. */
const statedCaveats = new WeakMap<Contest, readonly string[]>();

export function releasedPages(
  stated: Released,
  timetables: Timetables | undefined,
  archive: PackedArchive | undefined,
): Pick<SiteFormat, 'files' | 'rounds'> {
  return {
    files(rebuilt) {
      statedCaveats.set(rebuilt, stated.caveats);
      const contest = { ...rebuilt, caveats: stated.caveats, timetables };
      const earlier = contest.earlier && writer().earlierOf(contest, contest.earlier.timeLimit);
      return writer().siteFiles({ ...contest, earlier }, stated.reportOptions, archive);
    },
    rounds(title, contests) {
      const places = writer().roundsOf(
        contests.map((one) => ({ ...one, caveats: statedCaveats.get(one) ?? one.caveats })),
      );
      return { files: writer().roundsFiles(title, places), places };
    },
  };
}
