/** For `itc check`, `fail` would lose a run; for `itc doctor`, it stops a competition. */
export interface Finding {
  readonly check: string;
  readonly status: 'ok' | 'warn' | 'fail';
  readonly message: string;
}

export const passes = (findings: readonly Finding[]): boolean => findings.every(({ status }) => status !== 'fail');
