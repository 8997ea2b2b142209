/** How a program is told its input, output, time and seed. */
export interface Call {
  /** With placeholders. */
  readonly arguments: readonly string[];
  readonly stdin?: 'instance' | undefined;
  readonly stdout?: 'solution' | undefined;
}

/** The usual arguments, in order. */
export const PLACEHOLDERS: readonly string[] = ['{input}', '{output}', '{seconds}', '{seed}'];

/** All that are filled in. */
export const KNOWN_PLACEHOLDERS: readonly string[] = [...PLACEHOLDERS, '{cores}'];

type Values = Partial<Record<'input' | 'output' | 'seconds' | 'seed' | 'cores', string | number>>;

export function fillArguments(call: Call, values: Values): string[] {
  return call.arguments.map((argument) =>
    argument.replace(/\{(input|output|seconds|seed|cores)\}/g, (whole, name: keyof Values) =>
      String(values[name] ?? whole),
    ),
  );
}
