/** Writes solutions in the strict form that HSEval reads. */
import { NONE, type Instance, type Piece, type Solution } from '../model.js';
import { element, serialize } from '../xml/serialize.js';
import { escapeAttribute, escapeText } from '../xml/text.js';

export interface SolutionExtras {
  readonly description?: string | undefined;
  /** Decimal seconds. */
  readonly runningTime?: string | undefined;
  /** A `<Report>` element. */
  readonly reportXml?: string | undefined;
}

/** The Ids of an instance as attributes hold them. An archive may have thousands of solutions to one instance. */
type References = Record<'events' | 'times' | 'resources', readonly string[]>;

const known = new WeakMap<Instance, References>();

function referencesOf(instance: Instance): References {
  const escaped = (kind: keyof References): string[] => instance[kind].map(({ id }) => escapeAttribute(id));
  if (!known.has(instance))
    known.set(instance, { events: escaped('events'), times: escaped('times'), resources: escaped('resources') });
  return known.get(instance)!;
}

function pieceXml(instance: Instance, piece: Piece, references: References): string {
  const { slots } = instance.events[piece.event]!;
  let assigned = '';
  piece.resources.forEach((resource, position) => {
    const slot = slots[position]!;
    if (resource === NONE || slot.resource !== NONE) return;
    assigned += `<Resource Reference="${references.resources[resource]}"><Role>${escapeText(slot.role!)}</Role></Resource>`;
  });
  const time = piece.time === NONE ? '' : `<Time Reference="${references.times[piece.time]}"/>`;
  const resources = assigned && `<Resources>${assigned}</Resources>`;
  return `<Event Reference="${references.events[piece.event]}"><Duration>${piece.duration}</Duration>${time}${resources}</Event>\n`;
}

/** A `<Solution>` around `<Events>` that are written already; without them it assigns nothing. */
export function solutionElement(instanceId: string, eventsXml: string, extras: SolutionExtras = {}): string {
  const optional = (name: string, text: string | undefined): string => (text ? serialize(element(name, text)) : '');
  return [
    `<Solution Reference="${escapeAttribute(instanceId)}">\n`,
    optional('Description', extras.description),
    optional('RunningTime', extras.runningTime),
    eventsXml && `${eventsXml}\n`,
    extras.reportXml,
    '</Solution>\n',
  ].join('');
}

/** A `<Solution>` element. By itself it is a complete output for a solver. */
export function writeSolution({ instance, pieces }: Solution, extras?: SolutionExtras): string {
  const references = referencesOf(instance);
  const events = pieces.map((piece) => pieceXml(instance, piece, references)).join('');
  return solutionElement(instance.id, `<Events>\n${events}</Events>`, extras);
}
