/** Which of a run's outputs can count: its last save of all, and its last within the budget. A rescore asks again. */

interface Timed {
  readonly cpuSeconds: number;
}

export interface Choice<Output> {
  /** The likeliest to be the last save comes first. */
  readonly outputs: readonly Output[];
  /** What counts where there is no save: the output that the solver left, if it left one. */
  readonly left: Output | undefined;
  /** It exited with code 0 and left something, which counts whatever it saved before. */
  readonly standsByIt: boolean;
  /** The run went on past its budget. */
  readonly overran: boolean;
  readonly budgetSeconds: number;
  readonly isSave: (output: Output) => Promise<boolean>;
}

export interface Counted<Output> {
  readonly last: Output | undefined;
  /** Had the run been stopped at its budget, the result might be another. */
  readonly late: boolean;
  /** For a late run, its last save within the budget. */
  readonly timely: Output | undefined;
}

export async function chooseCounted<Output extends Timed>(choice: Choice<Output>): Promise<Counted<Output>> {
  const { outputs, left, standsByIt, overran, budgetSeconds, isSave } = choice;
  async function firstSave(among: readonly Output[]): Promise<Output | undefined> {
    for (const output of among) if (await isSave(output)) return output;
    return undefined;
  }
  const last = standsByIt ? left : ((await firstSave(outputs)) ?? left);
  const cameLate = last !== undefined && last.cpuSeconds > budgetSeconds;
  const spoiltLate = standsByIt && overran && !(last && (await isSave(last)));
  const inTime = outputs.filter(({ cpuSeconds }) => cpuSeconds <= budgetSeconds);
  const timely = cameLate || spoiltLate ? await firstSave(inTime) : undefined;
  return { last, late: cameLate || timely !== undefined, timely };
}
