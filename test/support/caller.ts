/** For tests of what lies beneath the operations: a caller who hears nothing and never stops the work. */
const ignore = () => undefined;

export const caller = {
  signal: new AbortController().signal,
  emit: ignore,
  tell: ignore,
  warn: ignore,
  onNote: ignore,
};
