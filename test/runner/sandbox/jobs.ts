/** Runs shell scripts through a sandbox, in the test's own process. */
import { readMachine } from '../../../runner/host/machine.js';
import { execute } from '../../../runner/sandbox/execute.js';
import { probeSandbox, shellProgram } from '../../../runner/sandbox/probe.js';
import { unconfinedSandbox } from '../../../runner/sandbox/unconfined.js';

export const MiB = 2 ** 20;
const LIMITS = {
  ...{ cpuSeconds: 20, wallSeconds: 50, memoryBytes: 128 * MiB, tasks: 64 },
  ...{ outputBytes: MiB, scratchBytes: 16 * MiB, logBytes: MiB },
};

const probes = {};

export async function sandboxOf(kind) {
  if (kind === 'unconfined') return unconfinedSandbox;
  const probe = await (probes[kind] ??= probeSandbox({ cgroup: kind === 'cgroup', hidden: [] }));
  if (!probe.available) throw new Error(probe.cause);
  return probe.sandbox;
}

/** The script gets the input as $1 and the output as $2. */
export async function runScript(kind, script, { dir, limits, interrupt, ...job } = {}) {
  const whole = {
    program: { ...shellProgram(script), dir },
    input: { name: 'in.txt', content: 'the input' },
    output: { name: 'out.txt' },
    arguments: ({ input, output }) => [input, output],
    limits: { ...LIMITS, ...limits },
    cores: { cpus: [readMachine().cpus.at(-1).id], shared: false },
    ...job,
  };
  const { measurement, enforcement, output, stdout, stderr } = await execute(await sandboxOf(kind), whole, interrupt);
  const saved = output.kind === 'file' ? Buffer.from(output.bytes).toString() : output.kind;
  return { ...measurement, enforcement, saved, stdout: stdout.toString(), stderr: stderr.toString() };
}
