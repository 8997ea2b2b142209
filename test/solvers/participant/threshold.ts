import { reachFeasibility, runAsProgram, SearchState, type Rounds, type Solver } from 'itc-harness/solver';
import type { Instance } from 'itc-harness';

function* accept(state: SearchState, { constraints }: Instance): Rounds {
  const heaviest = Math.max(1, ...constraints.map((rule) => (rule.required ? 0 : rule.weight)));
  yield* reachFeasibility(state, 0.3);
  for (;;) {
    const threshold = heaviest * (1 - state.progress) ** 2;
    for (let move = 0; move < 1000; move++) state.attempt(threshold * state.random.fraction());
    yield; // The clock, saving and SIGTERM are seen to here.
  }
}

const solver: Solver = {
  name: 'threshold',
  start(input) {
    const state = new SearchState(input);
    return state.searchOf(accept(state, input.instance));
  },
};

await runAsProgram(solver);
