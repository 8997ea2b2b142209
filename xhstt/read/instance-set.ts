import { formatPlace, InputError, quote, type Place } from '../../support/errors.js';
import type { Instance } from '../model.js';
import { firstDifference } from './instance-difference.js';

/** `first` is where the instance that is kept stands. */
type OnDifference = (problem: string, place: Place, first: Place) => void;

const refuse: OnDifference = (problem, place) => {
  throw new InputError(`${problem} Give only one.`, place);
};

/** Instances from several files, in the order met. A copy of one is welcome; another under the same Id is not. */
export class InstanceSet {
  private readonly byId = new Map<string, { instance: Instance; place: Place }>();

  constructor(private readonly onDifference = refuse) {}

  add(instance: Instance, place: Place): void {
    const earlier = this.byId.get(instance.id);
    if (!earlier) this.byId.set(instance.id, { instance, place });
    const difference = earlier && firstDifference(instance, earlier.instance);
    if (!difference) return;
    const problem = `The instance ${quote(instance.id)} differs from the one at ${formatPlace(earlier.place)}: ${difference}.`;
    this.onDifference(problem, place, earlier.place);
  }

  all(): Instance[] {
    return [...this.byId.values()].map(({ instance }) => instance);
  }
}
