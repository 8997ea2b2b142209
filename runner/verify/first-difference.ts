/** As it would be read back from a file. */
export function asJson(value: unknown): unknown {
  return value === undefined ? undefined : JSON.parse(JSON.stringify(value));
}

const isContainer = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null;

/** The path to the first place at which two values of JSON differ, if they do. */
export function firstDifference(a: unknown, b: unknown): string[] | undefined {
  if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b)) return a === b ? undefined : [];
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const within = Object.hasOwn(a, key) && Object.hasOwn(b, key) ? firstDifference(a[key], b[key]) : [];
    if (within) return [key, ...within];
  }
  return undefined;
}
