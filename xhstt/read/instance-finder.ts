import { didYouMean, formatPlace, InputError, quote } from '../../support/errors.js';
import type { Source } from '../../support/input/source.js';
import type { Instance } from '../model.js';
import type { Fragment } from '../xml/fragment.js';
import { detach } from '../xml/text.js';
import { ignoreNotes, readDocument, type WrittenSolution } from './document.js';
import { firstDifference } from './instance-difference.js';
import { readInstanceFragment } from './instance.js';

interface Found {
  readonly source: Source;
  readonly fragment: Fragment;
  instance?: Instance;
}

/** Finds the instance of a solution that does not follow it in the same file, by reading all the files ahead once. */
export class InstanceFinder {
  private byId: Map<string, Found[]> | undefined;
  private readonly checked = new Set<string>();

  /** With `firstInstance` the first copy is taken, wherever it stands and whatever the others hold. */
  constructor(
    private readonly sources: readonly Source[],
    private readonly firstInstance = false,
  ) {}

  /** One in the solution's own file comes first. */
  find({ instanceId, place }: WrittenSolution, source: Source): Instance {
    this.byId ??= this.readAhead();
    const candidates = this.byId.get(instanceId);
    if (!candidates) {
      const hint = didYouMean(instanceId, this.byId.keys()) || ' Give the file that holds that instance as well.';
      throw new InputError(
        `This solution is for the instance ${quote(instanceId)}, which was not given.${hint}`,
        place,
      );
    }
    const load = (found: Found): Instance => (found.instance ??= readInstanceFragment(found.fragment, ignoreNotes));
    const [first, ...others] = candidates as [Found, ...Found[]];
    const chosen = this.firstInstance ? first : candidates.find((found) => found.source === source);
    if (chosen) return load(chosen);
    for (const other of this.checked.has(instanceId) ? [] : others) {
      const difference = firstDifference(load(other), load(first));
      if (!difference) continue;
      const places = [first, other].map(({ fragment }) => formatPlace(fragment.start)).join(' and ');
      const problem = `Two different instances have the Id ${quote(instanceId)}: ${places}.`;
      throw new InputError(`${problem} In the second, ${difference}. Give only one.`, place);
    }
    this.checked.add(instanceId);
    return load(first);
  }

  private readAhead(): Map<string, Found[]> {
    const byId = new Map<string, Found[]>();
    for (const source of this.sources) {
      for (const part of readDocument(source, ignoreNotes)) {
        if (part.kind !== 'instance') continue;
        const fragment = { ...part.fragment, xml: detach(part.fragment.xml) };
        byId.set(part.id, [...(byId.get(part.id) ?? []), { source, fragment }]);
      }
    }
    return byId;
  }
}
