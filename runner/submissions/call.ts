/** How a program is told its input, output, time and seed. */
export interface Call {
  /** With placeholders. */
  readonly arguments: readonly string[];
  readonly stdin?: 'instance' | undefined;
  readonly stdout?: 'solution' | undefined;
}

export const USUAL_ARGUMENTS = ['{input}', '{output}', '{seconds}', '{seed}'] as const;

type Values = Partial<Record<'input' | 'output' | 'seconds' | 'seed', string | number>>;

export function fillArguments(call: Call, values: Values): string[] {
  return call.arguments.map((argument) =>
    argument.replace(/\{(input|output|seconds|seed)\}/g, (whole, name: keyof Values) => String(values[name] ?? whole)),
  );
}
