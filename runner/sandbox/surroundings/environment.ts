import type { Job } from '../sandbox.js';
import { heapOptions } from './heap-options.js';

/** All that a solver finds in its environment. */
export function solverEnvironment(
  { program, limits }: Job,
  places: { path: string; home: string; temporary: string },
): Record<string, string> {
  return {
    PATH: places.path,
    HOME: places.home,
    TMPDIR: places.temporary,
    LANG: 'C.UTF-8',
    ...program.env,
    ...heapOptions(program, limits.memoryBytes),
  };
}
