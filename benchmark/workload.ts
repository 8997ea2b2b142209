/** The frozen workload. Any change here needs a new WORKLOAD_VERSION. */
import { prepareSearch } from './synthetic-school.js';

/** The whole workload is this many equal rounds, so that any number of them estimates its cost. */
export const ROUNDS = 375;

/**
 * One round searches each of these schools. A class takes 720 bytes. The larger two get less of the time, because
 * another process on the core empties the caches that they depend on, and a busy machine must not earn seconds.
 */
export const SCHOOLS = [
  { classes: 30, steps: 1_300_000, checksum: -729526003 },
  { classes: 1000, steps: 120_000, checksum: -1558700738 },
  { classes: 32_000, steps: 20_000, checksum: 998426136 },
] as const;

/** Takes the assembled search.wat. Returns a function that runs one round, and throws if its result is not the known one. */
export function prepareRound(binary: Uint8Array): () => void {
  const searches = SCHOOLS.map(({ classes, steps, checksum }) => ({
    run: prepareSearch(binary, classes, steps),
    checksum,
  }));
  return () => {
    for (const { run, checksum } of searches) {
      if (run() === checksum) continue;
      throw new Error(
        'The benchmark computed a wrong result, so its time means nothing. ' +
          'Get a fresh copy of the program; if that fails too, try another release of Node or another machine.',
      );
    }
  };
}
