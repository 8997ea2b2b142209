import { formatPlace, InputError, quote, type Place } from '../../support/errors.js';
import type { Instance } from '../model.js';
import { sameInstance } from './instance.js';

/** Instances from several files, in the order met. A copy of one is welcome; another under the same Id is not. */
export class InstanceSet {
  private readonly byId = new Map<string, { instance: Instance; place: Place }>();

  add(instance: Instance, place: Place): void {
    const earlier = this.byId.get(instance.id);
    if (!earlier) this.byId.set(instance.id, { instance, place });
    else if (!sameInstance(earlier.instance, instance)) {
      const other = formatPlace(earlier.place);
      throw new InputError(
        `The instance ${quote(instance.id)} differs from the one at ${other}. Give only one.`,
        place,
      );
    }
  }

  all(): Instance[] {
    return [...this.byId.values()].map(({ instance }) => instance);
  }
}
