import { sampleFiles } from '../../../instances/samples.js';
import type { TableFormat } from '../../../results/table.js';
import { InputError } from '../../../support/errors.js';
import { findTarget } from '../../check/target.js';
import { trySubmission } from '../../check/trial.js';
import { limitsOf } from '../../competition/limits.js';
import { competitionSchema } from '../../competition/settings.js';
import { chooseSandbox } from '../../execution/choose-sandbox.js';
import { interruptibly } from '../../execution/interrupt.js';
import { withLanes } from '../../execution/lanes.js';
import { readMachine } from '../../host/machine.js';
import { problemOf } from '../../problem/choose.js';
import { printFindings } from '../print-findings.js';
import { tell, warn } from '../terminal.js';

interface Options {
  readonly path: string;
  readonly command?: string[];
  readonly '--'?: readonly (string | number)[];
  readonly solver?: string;
  readonly instances?: string[];
  readonly timeLimit: number;
  readonly memoryLimit?: string;
  readonly sandbox?: string;
  readonly format: TableFormat;
}

function parseMemoryLimit(text: string): number {
  const { data, error } = competitionSchema.shape.memoryLimit.safeParse(text);
  if (error) throw new InputError(`--memory-limit ${error.issues[0]!.message}.`);
  return data;
}

export async function check(options: Options): Promise<void> {
  const command = [...(options.command ?? []), ...(options['--'] ?? []).map(String)];
  const { submissions, settings } = await findTarget(options.path, command, options.solver);
  const memoryLimit = options.memoryLimit === undefined ? settings.memoryLimit : parseMemoryLimit(options.memoryLimit);
  const problem = problemOf(settings.problem);
  const instances = (options.instances ?? sampleFiles())
    .flatMap((path) => problem.filesAt(path))
    .flatMap((file) => problem.readInstances(file));
  const setup = {
    limits: limitsOf({
      ...settings,
      timeLimit: options.timeLimit,
      memoryLimit,
      wallLimit: settings.wallLimit && (settings.wallLimit * options.timeLimit) / settings.timeLimit,
    }),
    sandbox: (options.sandbox ?? settings.sandbox) === 'none' ? ('none' as const) : ('bubblewrap' as const),
    cgroup: settings.cgroup === 'auto',
    hidden: [],
    submissions,
  };
  const findings = await interruptibly(async (interrupt) => {
    const sandbox = await chooseSandbox(setup, warn, '"--sandbox none"');
    return withLanes(readMachine(), { jobs: 1, setup, sandbox, warn }, async ([lane]) => {
      const all = [];
      for (const { name: solver } of submissions) {
        const found = await trySubmission(solver, instances, { setup, sandbox, lane: lane!, interrupt, tell });
        all.push(...found.map((finding) => ({ solver, ...finding })));
      }
      return all;
    });
  });
  printFindings(options.format, findings);
  tell(process.exitCode ? 'As it stands, this would lose runs.' : 'Nothing found here would lose a run.');
}
