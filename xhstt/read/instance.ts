/** From an `<Instance>` element to the indexed model. */
import { quote, type OnNote } from '../../support/errors.js';
import { sha256 } from '../../support/hash.js';
import { LIMITS } from '../limits.js';
import { NONE, type Event, type EventGroup, type Instance, type Slot, type TimeGroup } from '../model.js';
import type { Fragment } from '../xml/fragment.js';
import { serialize } from '../xml/serialize.js';
import { detach, FORBIDDEN } from '../xml/text.js';
import { child, childrenNamed, parseTree, wrapped, type XmlElement } from '../xml/tree.js';
import { readTree, Reporter } from './conform.js';
import { readConstraints } from './constraints.js';
import { INSTANCE } from './grammar.js';
import { InstanceContext, Registry, type Registries } from './instance-context.js';
import { firstDifference } from './instance-difference.js';

type ResourceTables = Pick<Instance, 'resourceTypes' | 'resourceGroups' | 'resources'>;

function register(root: XmlElement, reporter: Reporter): Registries {
  const [times, resources, events] = ['Times', 'Resources', 'Events'].map((name) => child(root, name));
  const ids = {
    times: new Registry('time', childrenNamed(times, 'Time'), reporter),
    timeGroups: new Registry('time group', wrapped(times, 'TimeGroups'), reporter),
    resourceTypes: new Registry('resource type', wrapped(resources, 'ResourceTypes'), reporter),
    resourceGroups: new Registry('resource group', wrapped(resources, 'ResourceGroups'), reporter),
    resources: new Registry('resource', childrenNamed(resources, 'Resource'), reporter),
    eventGroups: new Registry('event group', wrapped(events, 'EventGroups'), reporter),
    events: new Registry('event', childrenNamed(events, 'Event'), reporter),
  };
  const timeCount = ids.times.entities.length;
  if (timeCount > LIMITS.times || timeCount * ids.resources.entities.length > LIMITS.timeResourcePairs) {
    const limits = `${LIMITS.times} times, or of ${LIMITS.timeResourcePairs} for times multiplied by resources`;
    throw reporter.fault(root, `The instance is over the limit of ${limits}. Make it smaller.`);
  }
  return ids;
}

function readTimeGroups({ times, timeGroups }: Registries): TimeGroup[] {
  return timeGroups
    .collectMembers(times.elements, (time) => [child(time, 'Week'), child(time, 'Day'), ...wrapped(time, 'TimeGroups')])
    .map((members, at) => ({
      ...timeGroups.entities[at]!,
      kind: timeGroups.elements[at]!.name as TimeGroup['kind'],
      members,
    }));
}

function readEventGroups({ events, eventGroups }: Registries): EventGroup[] {
  return eventGroups
    .collectMembers(events.elements, (event) => [child(event, 'Course'), ...wrapped(event, 'EventGroups')])
    .map((members, at) => ({
      ...eventGroups.entities[at]!,
      kind: eventGroups.elements[at]!.name as EventGroup['kind'],
      members,
    }));
}

function readResources({ resources, resourceGroups, resourceTypes }: Registries): ResourceTables {
  const typeOf = (element: XmlElement): number => resourceTypes.resolve(child(element, 'ResourceType')!);
  return {
    resourceTypes: resourceTypes.entities,
    resources: resources.elements.map((element, at) => ({ ...resources.entities[at]!, type: typeOf(element) })),
    resourceGroups: resourceGroups
      .collectMembers(resources.elements, (resource) => wrapped(resource, 'ResourceGroups'))
      .map((members, at) => ({ ...resourceGroups.entities[at]!, type: typeOf(resourceGroups.elements[at]!), members })),
  };
}

function readSlot(
  element: XmlElement,
  eventWorkload: number,
  ids: Registries,
  tables: ResourceTables,
  context: InstanceContext,
): Slot {
  const role = child(element, 'Role')?.text;
  const typeElement = child(element, 'ResourceType');
  const givenType = typeElement && ids.resourceTypes.resolve(typeElement);
  const workload = context.optionalNumber(element, 'Workload') ?? eventWorkload;
  if (element.attributes.Reference === undefined) {
    if (role !== undefined && givenType !== undefined) return { role, type: givenType, resource: NONE, workload };
    throw context.reporter.fault(
      element,
      'A <Resource> without a Reference needs <Role> and <ResourceType>. Add them.',
    );
  }
  const resource = ids.resources.resolve(element);
  const { id, type } = tables.resources[resource]!;
  if (givenType === undefined || givenType === type) return { role, type, resource, workload };
  const actual = quote(tables.resourceTypes[type]!.id);
  throw context.reporter.fault(
    element,
    `The resource ${quote(id)} is of type ${actual}. Correct the <ResourceType> here.`,
  );
}

function readEvents(ids: Registries, tables: ResourceTables, context: InstanceContext): Event[] {
  return ids.events.elements.map((element, at) => {
    const duration = context.number(element, 'Duration', LIMITS.duration, 1);
    const workload = context.optionalNumber(element, 'Workload') ?? duration;
    const roles = new Set<string | undefined>();
    const slots = wrapped(element, 'Resources').map((slotElement) => {
      const slot = readSlot(slotElement, workload, ids, tables, context);
      if (slot.role !== undefined && roles.has(slot.role)) {
        throw context.reporter.fault(slotElement, `The event has the role ${quote(slot.role)} twice. Rename one.`);
      }
      roles.add(slot.role);
      return slot;
    });
    for (const reference of wrapped(element, 'ResourceGroups')) {
      const { members } = tables.resourceGroups[ids.resourceGroups.resolve(reference)]!;
      context.charge('expandedItems', reference, members.length);
      for (const resource of members) {
        slots.push({ role: undefined, type: tables.resources[resource]!.type, resource, workload });
      }
    }
    context.charge('scoringSteps', element, duration * slots.length);
    const timeElement = child(element, 'Time');
    const { id, name } = ids.events.entities[at]!;
    const color = element.attributes.Color && detach(element.attributes.Color);
    return { id, name, color, duration, time: timeElement ? ids.times.resolve(timeElement) : NONE, slots };
  });
}

/** Legal XML that the simple readers in HSEval and in many solvers may not follow. */
const UNCOMMON_XML = /<[!?]|&#|=\s*'|\s=["']|=\s+"/;

const hashes = new WeakMap<object, string>();

export function readInstanceFragment(fragment: Fragment, onNote: OnNote, hashNow = false): Instance {
  const reporter = new Reporter(fragment, onNote);
  const context = new InstanceContext(reporter);
  const root = readTree(fragment, INSTANCE, reporter);
  const ids = register(root, reporter);
  const resourceTables = readResources(ids);
  const tables = {
    ...resourceTables,
    times: ids.times.entities,
    timeGroups: readTimeGroups(ids),
    eventGroups: readEventGroups(ids),
    events: readEvents(ids, resourceTables, context),
  };
  const about = (name: string): string => detach(child(child(root, 'MetaData'), name)!.text);
  const plain = !reporter.hasNotes && !UNCOMMON_XML.test(fragment.xml) && fragment.xml.search(FORBIDDEN) < 0;
  const instance = {
    id: detach(root.attributes.Id!),
    metadata: {
      name: about('Name'),
      contributor: about('Contributor'),
      date: about('Date'),
      country: about('Country'),
      description: about('Description'),
    },
    ...tables,
    constraints: readConstraints(wrapped(root, 'Constraints'), { ids, tables, context }),
    index: { times: ids.times.positions, resources: ids.resources.positions, events: ids.events.positions },
    xml: plain ? fragment.xml : serialize(root).trimEnd(),
  };
  // Only a plain instance's tree is the very one that its `xml` parses to.
  if (hashNow && plain) hashes.set(instance, sha256(serialize(root)));
  return instance;
}

/** SHA-256 of the instance's content: the same whatever its encoding, line ends, layout or comments. */
export function instanceHash(instance: Pick<Instance, 'xml'>): string {
  if (!hashes.has(instance)) hashes.set(instance, sha256(serialize(parseTree(instance.xml))));
  return hashes.get(instance)!;
}

export function sameInstance(a: Instance, b: Instance): boolean {
  return a.id === b.id && firstDifference(a, b) === undefined;
}
