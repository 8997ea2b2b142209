/** Small XHSTT, short enough that a test's expected cost can be worked out on paper. */

export const refs = (name, ids) =>
  `<${name}s>${ids
    .split(' ')
    .filter(Boolean)
    .map((id) => `<${name} Reference="${id}"/>`)
    .join('')}</${name}s>`;

export const fields = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('');

const named = (kind, id, more = '') => `<${kind} Id="${id}"><Name>${id}</Name>${more}</${kind}>\n`;

export function constraint(
  type,
  appliesTo,
  extras = '',
  { id = type, required = false, weight = 1, cost = 'Linear' } = {},
) {
  const common = fields({ Required: required, Weight: weight, CostFunction: cost, AppliesTo: appliesTo });
  return named(`${type}Constraint`, id, common + extras);
}

export function event(id, duration, { teacher, time, more = '', workload } = {}) {
  const slots = `${teacher ? `<Resource Reference="${teacher}"><Role>Teacher</Role></Resource>` : ''}<Resource><Role>Room</Role><ResourceType Reference="Room"/></Resource>`;
  const head = fields({ Duration: duration, ...(workload === undefined ? {} : { Workload: workload }) });
  return named(
    'Event',
    id,
    `${head}${time ? `<Time Reference="${time}"/>` : ''}<Resources>${slots}</Resources>${more}${refs('EventGroup', 'All')}`,
  );
}

const DEFAULT_EVENTS = event('A', 3, { teacher: 'T1' }) + event('B', 2, { teacher: 'T1' });

/** Two days of four times (Mo_1 to Tu_4), teachers T1 and T2, rooms R1 and R2. Each event has an open Room slot. */
export function instance({
  id = 'School',
  events = DEFAULT_EVENTS,
  constraints = constraint('AssignTime', refs('EventGroup', 'All')),
} = {}) {
  const times = ['Mo', 'Tu'].flatMap((day) =>
    [1, 2, 3, 4].map((period) => named('Time', `${day}_${period}`, `<Day Reference="${day}"/>`)),
  );
  const resource = (name, type) =>
    named('Resource', name, `<ResourceType Reference="${type}"/>${refs('ResourceGroup', `${type}s`)}`);
  const group = (type) => named('ResourceGroup', `${type}s`, `<ResourceType Reference="${type}"/>`);
  return `<Instance Id="${id}">
<MetaData>${fields({ Name: 'A school', Contributor: '-', Date: '-', Country: '-', Description: '-' })}</MetaData>
<Times><TimeGroups>${named('Day', 'Mo')}${named('Day', 'Tu')}</TimeGroups>${times.join('')}</Times>
<Resources><ResourceTypes>${named('ResourceType', 'Teacher')}${named('ResourceType', 'Room')}</ResourceTypes>
<ResourceGroups>${group('Teacher')}${group('Room')}</ResourceGroups>
${resource('T1', 'Teacher')}${resource('T2', 'Teacher')}${resource('R1', 'Room')}${resource('R2', 'Room')}</Resources>
<Events><EventGroups>${named('EventGroup', 'All')}</EventGroups>${events}</Events>
<Constraints>${constraints}</Constraints>
</Instance>`;
}

/** "A 2 Mo_1 R1" is a piece of A, of duration 2, at Mo_1, in room R1; "-" leaves a part out. Commas separate pieces. */
export function pieces(text) {
  return text
    .split(',')
    .filter((piece) => piece.trim())
    .map((piece) => {
      const [id, duration = '-', time = '-', room = '-'] = piece.trim().split(' ');
      const part = (value, xml) => (value === '-' ? '' : xml);
      const resources = part(room, `<Resources><Resource Reference="${room}"><Role>Room</Role></Resource></Resources>`);
      return `<Event Reference="${id}">${part(duration, fields({ Duration: duration }))}${part(time, `<Time Reference="${time}"/>`)}${resources}</Event>\n`;
    })
    .join('');
}

export function solution(events, { instance: id = 'School', description, report = '' } = {}) {
  const content = events.includes('<') ? events : pieces(events);
  return `<Solution Reference="${id}">${description ? fields({ Description: description }) : ''}<Events>${content}</Events>${report}</Solution>\n`;
}

export function group(id, ...solutions) {
  return `<SolutionGroup Id="${id}"><MetaData>${fields({ Contributor: '-', Date: '-', Description: '-' })}</MetaData>\n${solutions.join('')}</SolutionGroup>\n`;
}

export function archive(instances, ...groups) {
  return `<HighSchoolTimetableArchive>\n<Instances>${instances}</Instances>\n<SolutionGroups>${groups.join('')}</SolutionGroups>\n</HighSchoolTimetableArchive>\n`;
}

/** A solution to the default instance whose objective is `cost`, from 0 to 5. */
export function costing(cost, options) {
  const [a, b] = [Math.min(3, 5 - cost), Math.max(0, 2 - cost)];
  return solution([a > 0 && `A ${a} Mo_1`, b > 0 && `B ${b} Tu_1`].filter(Boolean).join(), options);
}
