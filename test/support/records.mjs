/** A run record with every field filled in. */
export function recordOf(fields) {
  return {
    ...{
      solver: 'a',
      instance: 'School',
      seed: 1,
      outcome: 'finished',
      ending: 'exit code 0',
      solution: 'valid',
      infeasibility: 0,
      objective: 0,
    },
    ...{
      cpuSeconds: 1.5,
      wallSeconds: 2,
      peakMemoryBytes: 2 ** 20,
      starvedSeconds: 0,
      starved: false,
      busyThreads: 1,
      budgetSeconds: 5,
    },
    ...{ finishedAt: '2026-01-01T00:00:00.000Z', instanceHash: 'i', submissionHash: 's', limitsHash: 'l' },
    ...{ validatorHash: null, exitCode: 0, signal: null },
    ...{ savedAtSeconds: null, late: null, timely: null, passedOver: null, abandonedAttempts: 0, rescored: false },
    host: { name: 'host', cpuModel: 'cpu', system: 'Linux', node: 'v20.19.0', harness: '0.1.0', calibration: null },
    enforcement: { sandbox: 'bubblewrap', cpu: 'proc', memory: 'proc', tasks: 'rlimit', core: 'locked' },
    ...fields,
  };
}
