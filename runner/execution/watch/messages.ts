/** What passes between a lane and its watch thread. It is all plain data. */
import { describeError } from '../../../support/errors.js';
import type { Execution } from '../../sandbox/execute.js';
import { HostFault, Stalled, StuckProcesses } from '../../sandbox/faults.js';
import type { Job, Sandbox } from '../../sandbox/sandbox.js';
import type { Spotted, SpotterSettings } from '../../saves/save-spotter.js';
import type { Submission } from '../../submissions/submission.js';

export interface ThreadSetup {
  readonly sandbox: Sandbox['recipe'];
  /** One counter, shared: the bytes that the thread has sent and the lane has not yet taken. */
  readonly backlog: Int32Array;
}

export interface SolverJob extends Pick<Job, 'input' | 'output' | 'cores'>, Omit<SpotterSettings, 'printed'> {
  readonly submission: Submission;
  readonly seed: number;
}

export type Order = { readonly kind: 'run'; readonly job: SolverJob } | { readonly kind: 'stop' };

export interface Failure {
  readonly kind: 'failed';
  readonly fault: 'stalled' | 'stuck' | 'host';
  readonly message: string;
}

/** The thread's first message. */
export const LOADED = 'loaded';

export type Report = Spotted | { readonly kind: 'ended'; readonly execution: Execution } | Failure;

export function failureOf(error: unknown): Failure {
  const fault = error instanceof Stalled ? 'stalled' : error instanceof StuckProcesses ? 'stuck' : 'host';
  return { kind: 'failed', fault, message: describeError(error) };
}

export function faultOf({ fault, message }: Failure): HostFault {
  return fault === 'stuck' ? new StuckProcesses() : new (fault === 'stalled' ? Stalled : HostFault)(message);
}

export const bytesInMemory = (report: Report): Uint8Array | undefined =>
  'bytes' in report && !('fd' in report.bytes) ? report.bytes : undefined;
