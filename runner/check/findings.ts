/** For `itc check`, `fail` would lose a run; for `itc doctor`, it stops a competition. */
export interface Finding {
  readonly check: string;
  readonly status: 'ok' | 'warn' | 'fail';
  readonly message: string;
}
