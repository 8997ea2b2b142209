/** The harness or the host failed, which says nothing about the solver: the run stays pending. */
export class HostFault extends Error {
  override readonly name = 'HostFault';
}

/** The harness was stopped for a while, which says nothing about the host either. */
export class Stalled extends HostFault {}

/** The core is not empty, so it must not be used again. */
export class StuckProcesses extends HostFault {
  constructor() {
    super('The processes of a run could not be ended. Check the host.');
  }
}
