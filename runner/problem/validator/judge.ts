import { sha256 } from '../../../support/hash.js';
import { execute } from '../../sandbox/execute.js';
import { fillArguments } from '../../submissions/call.js';
import type { InstanceContent, Judge, Judgement, JudgePlace } from '../problem.js';
import type { Patterns } from './patterns.js';
import { readVerdict } from './reading.js';

const MiB = 2 ** 20;

export const VALIDATOR_LIMITS = {
  cpuSeconds: 60,
  wallSeconds: 180,
  memoryBytes: 2048 * MiB,
  tasks: 256,
  outputBytes: 256 * MiB,
  scratchBytes: 1024 * MiB,
  logBytes: 4 * MiB,
};

export class ValidatorJudge implements Judge {
  constructor(
    private readonly patterns: Patterns,
    private readonly place: JudgePlace,
  ) {}

  async judge(instance: InstanceContent, output: Uint8Array, interrupt?: AbortSignal): Promise<Judgement> {
    const { core, sandbox, validator } = this.place;
    const { stdout, stderr } = await execute(
      sandbox,
      {
        program: validator!.program,
        input: { name: instance.fileName, content: instance.content },
        output: { name: 'solution', content: output },
        arguments: (paths) => fillArguments(validator!.call, paths),
        limits: VALIDATOR_LIMITS,
        core,
      },
      interrupt,
    );
    const printed = `${stdout.toString()}${stderr.toString()}`;
    const { verdict, matched } = readVerdict(this.patterns, printed);
    return {
      verdict,
      notes: [],
      solutionHash: verdict.solution === 'valid' ? sha256(output) : undefined,
      transcript: { printed, matched },
    };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
