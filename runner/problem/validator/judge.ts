/** Judges an output by running the organizer's validator on it, in the sandbox. */
import type { Measurement, Verdict } from '../../../results/record.js';
import { quote } from '../../../support/errors.js';
import { formatBytes } from '../../../support/sizes.js';
import { hashOf, slice, type Bytes } from '../../sandbox/copying/bytes.js';
import { couldNotStart, mayBeEndedFromOutside } from '../../sandbox/enforcing/decisions.js';
import { execute } from '../../sandbox/execute.js';
import { HostFault } from '../../sandbox/faults.js';
import type { RunLimits } from '../../sandbox/sandbox.js';
import { whyCannotStart } from '../../sandbox/startable.js';
import { fillArguments } from '../../submissions/call.js';
import { onlyAsHashed, VALIDATOR_CHANGED } from '../../submissions/unchanged.js';
import type { InstanceContent, Judge, Judgement, JudgePlace } from '../problem.js';
import { MARK, withCostMarked } from './echo.js';
import { inputOf } from './instance-folder.js';
import type { Patterns } from './patterns.js';
import { plainText } from './plain-text.js';
import { objectivesIn, readVerdict, rejection, type Reading } from './reading.js';

const MiB = 2 ** 20;

/** docs/other-problems.md states these. */
const LIMITS: RunLimits = {
  cpuSeconds: 60,
  wallSeconds: 180,
  memoryBytes: 2048 * MiB,
  tasks: 256,
  outputBytes: 256 * MiB,
  scratchBytes: 1024 * MiB,
  logBytes: 16 * MiB,
};

/** Ends with 1 if its command dies of a signal, and with 0 whatever else the command exits with. */
const TELL_SIGNAL = [
  'node',
  '-e',
  "process.exit(require('child_process').spawnSync(process.argv[1], process.argv.slice(2), { stdio: 'ignore' }).signal ? 1 : 0)",
  '--',
];

interface Call {
  readonly measurement: Measurement;
  readonly printed: string;
  /** The middle of what it printed is lost. */
  readonly flooded: boolean;
}

/** Runs the validator on one instance with any output; `launcher` goes before its command. */
type Validate = (output: Bytes, launcher?: readonly string[]) => Promise<Call>;

export class ValidatorJudge implements Judge {
  constructor(
    private readonly patterns: Patterns,
    private readonly place: JudgePlace,
    private readonly limits = LIMITS,
  ) {}

  async judge(instance: InstanceContent, output: Bytes, interrupt?: AbortSignal): Promise<Judgement> {
    const validate: Validate = (content, launcher = []) => this.call(instance, content, launcher, interrupt);
    let call = await validate(output);
    // Whoever ended it may have been outside. What the output brings about will happen again.
    if (mayBeEndedFromOutside(call.measurement)) call = await validate(output);
    const reading = readVerdict(this.patterns, call.printed);
    if (!reading.cost && couldNotStart(call.measurement)) await this.refuseUnstartable(validate);
    const fault =
      (await this.mishap(call, reading, () => validate(output, TELL_SIGNAL))) ??
      (await this.echo(output, reading, validate));
    const verdict: Verdict = fault === undefined ? reading.verdict : rejection(fault, call.printed);
    return {
      verdict,
      notes: [],
      solutionHash: verdict.solution === 'valid' ? hashOf(output) : undefined,
      transcript: { printed: call.printed, matched: reading.matched },
    };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private async call(
    instance: InstanceContent,
    output: Bytes,
    launcher: readonly string[],
    interrupt: AbortSignal | undefined,
  ): Promise<Call> {
    const { cores, sandbox, validator } = this.place;
    const { program, call } = validator!;
    const { measurement, stdout, stderr } = await execute(
      sandbox,
      {
        program: { ...program, command: [...launcher, ...program.command] },
        input: inputOf(instance),
        output: { name: 'solution', content: output },
        arguments: (paths) => fillArguments(call, paths),
        vetCopy: onlyAsHashed(validator!, VALIDATOR_CHANGED),
        limits: this.limits,
        cores,
      },
      interrupt,
    );
    const streams = [stdout, stderr].filter(({ length }) => length > 0);
    return {
      measurement,
      printed: plainText(streams),
      flooded: streams.some(({ length }) => length > this.limits.logBytes),
    };
  }

  /** An output might bring about any exit code, so the validator is tried again without one. */
  private async refuseUnstartable(validate: Validate): Promise<void> {
    const { measurement, printed } = await validate(new Uint8Array());
    if (!couldNotStart(measurement)) return;
    const cause = (await whyCannotStart(this.place.validator!.program, this.place.sandbox)) || printed.slice(-500);
    throw new HostFault(`The validator cannot start: ${cause}`);
  }

  /** Why what it printed cannot be trusted, whatever that is. */
  private async mishap(
    { measurement, flooded }: Call,
    { cost }: Reading,
    repeat: () => Promise<Call>,
  ): Promise<string | undefined> {
    const { exitCode, signal, ending } = measurement;
    if (exitCode === null) return `The validator ${ending}.`;
    if (flooded) return `The validator printed more than ${formatBytes(this.limits.logBytes)}.`;
    // Some validators exit with the cost, and a shell cannot tell exit code 139 from a segmentation fault.
    const crashed = signal !== null && (!cost || (await repeat()).measurement.exitCode !== 0);
    return crashed ? `The validator crashed with ${signal}.` : undefined;
  }

  /** Where the output itself holds the text of the cost, that text is changed, to see whether the cost follows it. */
  private async echo(output: Bytes, { cost }: Reading, validate: Validate): Promise<string | undefined> {
    const marked = cost && this.patterns.echoGuard !== false && withCostMarked(slice(output), cost);
    if (!marked) return undefined;
    const numbers = objectivesIn(this.patterns, (await validate(marked)).printed);
    // A message may quote only the start of a line.
    const isMarked = (number: string): boolean =>
      number.includes(MARK) || MARK.startsWith(number.replace(/^[+-]/, '') || '?');
    if (numbers.includes(cost.number) || !numbers.some(isMarked)) return undefined;
    return `${quote(cost.text)} is the solver's own text, which the validator only repeated.`;
  }
}
