/** Each file here declares one command, and loads its action only when it is called. */
import type { Argv } from 'yargs';

export const commands: readonly ((cli: Argv) => void)[] = [];
