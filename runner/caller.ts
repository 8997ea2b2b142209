/** How an operation and whoever called it keep in touch while it works. */
import { setMaxListeners } from 'node:events';
import type { RunKey, RunRecord } from '../results/record.js';
import type { Cost } from '../support/cost.js';
import type { Note, OnNote } from '../support/errors.js';

/** A run that is under way. */
export interface LiveRun extends RunKey {
  /** How much of its budget it has used, on the budget's clock. */
  readonly cpuSeconds: number;
  readonly budgetSeconds: number;
  /** Absent for the CPU clock. */
  readonly clock?: 'wall';
  /** Of its latest save, where that is known yet. */
  readonly cost: Cost | null;
}

export type Budget = Pick<LiveRun, 'budgetSeconds' | 'clock'>;

export interface Pace {
  readonly jobs: number;
  readonly budgetSeconds: number;
}

export type OperationEvent =
  | { readonly kind: 'message' | 'warning'; readonly message: string }
  /** Something in a file that is accepted here, and that HSEval would refuse. */
  | ({ readonly kind: 'note' } & Note)
  /** The inputs have been read, and programs are about to be built and run. */
  | { readonly kind: 'ready' }
  /** These runs are about to start. On a cluster the pace is not known beforehand. */
  | { readonly kind: 'started'; readonly runs: readonly RunKey[]; readonly pace: Pace | undefined }
  | { readonly kind: 'running'; readonly runs: readonly LiveRun[] }
  /** The run has been stored. */
  | { readonly kind: 'finished'; readonly run: RunRecord };

/** What every operation takes beside its own options. */
export interface Control {
  /** Stops the operation, which then rejects with the signal's reason. What has been stored is kept. */
  readonly signal?: AbortSignal | undefined;
  /** If it throws or rejects, the operation stops with that error. Only the operation's end waits for its promises. */
  readonly onEvent?: ((event: OperationEvent) => unknown) | undefined;
}

/** The caller, as an operation's parts see it. None of its functions throws. */
export interface Caller {
  readonly signal: AbortSignal;
  readonly emit: (event: OperationEvent) => void;
  readonly tell: (message: string) => void;
  readonly warn: (message: string) => void;
  readonly onNote: OnNote;
}

/** Every operation's work goes through here. */
export async function operate<Result>(
  { signal, onEvent }: Control,
  work: (caller: Caller) => Result | Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  // Every lane listens, and there may be more than the ten at which Node prints a warning.
  setMaxListeners(0, controller.signal);
  let listenerFailed = false;
  const listening = new Set<Promise<unknown>>();
  function fail(error: unknown): void {
    listenerFailed = true;
    controller.abort(error);
  }
  function emit(event: OperationEvent): void {
    try {
      const answer = listenerFailed ? undefined : onEvent?.(event);
      if (!(answer instanceof Promise)) return;
      const heard: Promise<unknown> = answer.catch(fail).then(() => listening.delete(heard));
      listening.add(heard);
    } catch (error) {
      fail(error);
    }
  }
  const abort = (): void => controller.abort(signal!.reason);
  signal?.addEventListener('abort', abort);
  try {
    const result = await work({
      signal: controller.signal,
      emit,
      tell: (message) => emit({ kind: 'message', message }),
      warn: (message) => emit({ kind: 'warning', message }),
      onNote: (note) => emit({ kind: 'note', ...note }),
    });
    await Promise.all(listening);
    if (listenerFailed) throw controller.signal.reason;
    return result;
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
