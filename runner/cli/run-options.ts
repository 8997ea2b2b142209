/** Options for the commands that make runs or pick stored ones. */
import { listOption, wholeNumberOption } from './options.js';

export const jobOptions = {
  jobs: {
    ...wholeNumberOption('--jobs', 'Runs at a time'),
    alias: 'j',
    defaultDescription: 'what cores and memory allow',
  },
  oversubscribe: { type: 'boolean', describe: 'Allow more jobs than cores and memory do; timings become unfair' },
} as const;

export const selectionOptions = {
  solver: listOption('Only this solver; may be repeated'),
  instance: listOption('Only this instance Id; may be repeated'),
  seed: listOption('Only this seed; may be repeated'),
} as const;
