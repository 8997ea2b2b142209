/** The JVM and Node size their heaps by the host's memory, and would grow past the limit instead of collecting garbage. */
import type { Program } from '../sandbox.js';

/** Leaves room under the memory limit for what a runtime needs besides its heap. */
const HEAP_PERCENT = 75;

/**
 * JDK 27 ignores MaxRAM, and takes the percentage of the host's memory, so ErgoHeapSizeLimit caps what comes of that.
 * -Xmx would not do: it outranks a solver's own percentage, and the JVM refuses to start with a larger -Xms. The cap
 * gives way to -Xmx and -Xms, but not to a percentage, so it is worked out from the solver's own where that shows.
 */
function javaOptions({ command, env }: Pick<Program, 'command' | 'env'>, mebibytes: number): string {
  const inOrderOfRank = [env.JAVA_TOOL_OPTIONS, env.JDK_JAVA_OPTIONS, ...command, env._JAVA_OPTIONS].join(' ');
  const own = [...inOrderOfRank.matchAll(/-XX:MaxRAMPercentage=(\d+(?:\.\d+)?)/g)].at(-1)?.[1];
  const cap = Math.ceil((mebibytes * Number(own ?? HEAP_PERCENT)) / 100);
  return `-XX:+IgnoreUnrecognizedVMOptions -XX:MaxRAM=${mebibytes}m -XX:MaxRAMPercentage=${HEAP_PERCENT}.0 -XX:ErgoHeapSizeLimit=${cap}m`;
}

/** The solver's own options come last, where they win. A variable that it sets to nothing stays so. */
export function heapOptions(program: Pick<Program, 'command' | 'env'>, memoryBytes: number): Record<string, string> {
  const mebibytes = Math.floor(memoryBytes / 2 ** 20);
  const join = (ours: string, own: string | undefined): string => (own === undefined ? ours : own && `${ours} ${own}`);
  return {
    JAVA_TOOL_OPTIONS: join(javaOptions(program, mebibytes), program.env.JAVA_TOOL_OPTIONS),
    NODE_OPTIONS: join(
      `--max-old-space-size=${Math.floor((mebibytes * HEAP_PERCENT) / 100)}`,
      program.env.NODE_OPTIONS,
    ),
  };
}
