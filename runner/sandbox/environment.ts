import type { Job } from './sandbox.js';

/** Leaves room under the memory limit for what a runtime needs besides its heap. */
const HEAP_SHARE = 0.75;

/**
 * All that a solver finds in its environment. The JVM and Node size their heaps by the host's memory, and would grow
 * past the limit instead of collecting garbage, so they are told the limit; the solver's own `env` overrides that.
 */
export function solverEnvironment(
  { program, limits }: Job,
  places: { path: string; home: string; temporary: string },
): Record<string, string> {
  const mebibytes = Math.floor(limits.memoryBytes / 2 ** 20);
  return {
    PATH: places.path,
    HOME: places.home,
    TMPDIR: places.temporary,
    LANG: 'C.UTF-8',
    JAVA_TOOL_OPTIONS: `-XX:+IgnoreUnrecognizedVMOptions -XX:MaxRAM=${mebibytes}m -XX:MaxRAMPercentage=${HEAP_SHARE * 100}.0`,
    NODE_OPTIONS: `--max-old-space-size=${Math.floor(mebibytes * HEAP_SHARE)}`,
    ...program.env,
  };
}
