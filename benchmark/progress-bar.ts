import type { OnProgress } from './measure.js';
import { progressBar, StatusLines } from './status-lines.js';

const BAR_STEPS = 30;
const PLAIN_LINES = 5;

/** Shows a measurement on standard error while it runs: as a bar on a terminal, and otherwise as a few lines. */
export async function withProgress<Result>(
  seconds: number,
  run: (onProgress: OnProgress) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const steps = stderr.isTTY ? BAR_STEPS : PLAIN_LINES;
  const status = new StatusLines();
  let shown = 0;
  stderr.write(`Measuring this machine for about ${seconds} s. Leave it otherwise idle, and on mains power.\n`);
  try {
    return await run((done) => {
      const step = Math.floor(done * steps);
      if (step === shown || step === steps) return;
      shown = step;
      const text = `${Math.floor(done * 100)}%, ${Math.ceil((1 - done) * seconds)} s left`;
      if (stderr.isTTY) status.show([`${progressBar(done)} ${text}`]);
      else stderr.write(`${text}\n`);
    });
  } finally {
    status.clear();
  }
}
