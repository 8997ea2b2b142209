/** How a program is told its input, output, time and seed. */
export interface Call {
  /** With placeholders. */
  readonly arguments: readonly string[];
  readonly stdin?: 'instance' | undefined;
  readonly stdout?: 'solution' | undefined;
}

/** In this order they are also the usual arguments. */
export const PLACEHOLDERS: readonly string[] = ['{input}', '{output}', '{seconds}', '{seed}'];

type Values = Partial<Record<'input' | 'output' | 'seconds' | 'seed', string | number>>;

export function fillArguments(call: Call, values: Values): string[] {
  return call.arguments.map((argument) =>
    argument.replace(/\{(input|output|seconds|seed)\}/g, (whole, name: keyof Values) => String(values[name] ?? whole)),
  );
}
