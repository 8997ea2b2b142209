/** Outputs are timed on the budget's clock. In this folder `cpuSeconds` is a time on it, as in the stored saves. */
import type { RunLimits, Running } from '../sandbox/sandbox.js';

/** The run as those who time its outputs see it. */
export function onBudgetClock(run: Running, { clock }: RunLimits, elapsedSeconds: () => number): Running {
  if (clock !== 'wall') return run;
  return {
    get outputPath() {
      return run.outputPath;
    },
    watchOutput: (onChange) => run.watchOutput(onChange),
    cpuSeconds: elapsedSeconds,
  };
}
