/** Shows on standard error what an operation says while it works, and turns Ctrl-C into its signal. */
import type { Control, OperationEvent } from '../caller.js';
import { interruptibly } from '../signals.js';
import { NotePrinter } from './notes.js';
import { RunDisplay } from './run-display.js';
import { tell, warn } from './terminal.js';

export function attend<Result>(operation: (control: Control) => Promise<Result>): Promise<Result> {
  return interruptibly((signal, listen) => {
    const notes = new NotePrinter();
    /** From the moment at which programs are about to run. */
    let display: RunDisplay | undefined;
    function onEvent(event: OperationEvent): void {
      switch (event.kind) {
        case 'note':
          return notes.onNote(event);
        case 'message':
          return display ? display.tell(event.message) : tell(event.message);
        case 'warning':
          return display ? display.warn(event.message) : warn(event.message);
        case 'ready':
          display ??= new RunDisplay();
          return listen();
        case 'started':
          return display?.begin(event.runs, event.pace);
        case 'running':
          return display?.running(event.runs);
        case 'finished':
          return display?.finished(event.run);
      }
    }
    return operation({ signal, onEvent }).finally(() => display?.end());
  });
}

/** For an operation that is soon over. Its warnings follow what `show` prints, so that a long table hides none. */
export async function attendQuietly<Result>(
  operation: (control: Control) => Promise<Result>,
  show: (result: Result) => void | Promise<void>,
): Promise<Result> {
  const warnings: string[] = [];
  function holdingWarnings({ signal, onEvent }: Control): Control {
    return {
      signal,
      onEvent: (event) => (event.kind === 'warning' ? void warnings.push(event.message) : onEvent?.(event)),
    };
  }
  try {
    const result = await attend((control) => operation(holdingWarnings(control)));
    await show(result);
    return result;
  } finally {
    warnings.forEach(warn);
  }
}
