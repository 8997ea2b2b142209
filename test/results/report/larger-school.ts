import { contestOfArchives } from '../../../results/xhstt/archive-contest.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { constraint } from './contests.js';

const STUDENTS = ['Zoë', 'Ann', 'Anna', 'Joanna', 'Bo'];
const references = (tag, ids) => `<${tag}s>${ids.map((id) => `<${tag} Reference="${id}"/>`).join('')}</${tag}s>`;
const named = (tag, id, rest = '') => `<${tag} Id="${id}"><Name>${id}</Name>${rest}</${tag}>`;

const student = (id, at) =>
  named('Resource', id, `<ResourceType Reference="Student"/>${at < 3 ? references('ResourceGroup', ['Year 1']) : ''}`);

const event = (id, duration, attendees, { color = '', course = '' } = {}) =>
  `<Event Id="${id}"${color && ` Color="${color}"`}><Name>${id}</Name><Duration>${duration}</Duration>
  ${course && `<Course Reference="${course}"/>`}${references('Resource', attendees)}</Event>`;

/** Two teachers and five students, of whom the first three are Year 1, in ten days of three times. */
const DAYS = Array.from({ length: 10 }, (_, at) => `D${at + 1}`);
const INSTANCE = `<Instance Id="larger">
  <MetaData><Name>-</Name><Contributor>-</Contributor><Date>-</Date><Country>-</Country><Description/></MetaData>
  <Times><TimeGroups>${DAYS.map((day) => named('Day', day)).join('')}</TimeGroups>
    ${DAYS.flatMap((day) => [1, 2, 3].map((at) => named('Time', `${day}_${at}`, `<Day Reference="${day}"/>`))).join('')}
  </Times>
  <Resources>
    <ResourceTypes>${named('ResourceType', 'Student')}${named('ResourceType', 'Teacher')}</ResourceTypes>
    <ResourceGroups>${named('ResourceGroup', 'Year 1', '<ResourceType Reference="Student"/>')}</ResourceGroups>
    ${STUDENTS.map(student).join('')}
    ${['T1', 'T2'].map((id) => named('Resource', id, '<ResourceType Reference="Teacher"/>')).join('')}
  </Resources>
  <Events><EventGroups>${named('Course', 'Science')}</EventGroups>
    ${event('Lab', 2, ['T1', ...STUDENTS.slice(0, 3)], { course: 'Science' })}
    ${event('Theory', 1, ['T1', ...STUDENTS.slice(1)], { course: 'Science' })}
    ${event('Art', 1, ['T2', 'Bo'], { color: '#FF0000' })}
    ${event('Choir', 1, ['T2', 'Zoë'], { color: 'url(x)' })}
  </Events>
  <Constraints>
    ${constraint('AvoidClashes', true, references('Resource', ['T2']))}
    ${constraint('PreferTimes', false, references('Event', ['Art', 'Choir']), references('Time', ['D1_1']))}
  </Constraints>
</Instance>`;

/** The starts of Art and Choir. Lab and Theory fill the first day. */
const SOLVERS = { best: ['D1_1', 'D7_1'], second: ['D2_1', 'D7_1'], clashing: ['D7_2', 'D7_2'] };

function group([solver, [art, choir]]) {
  const starts = Object.entries({ Lab: 'D1_1', Theory: 'D1_3', Art: art, Choir: choir });
  const events = starts.map(([id, time]) => `<Event Reference="${id}"><Time Reference="${time}"/></Event>`);
  return `<SolutionGroup Id="${solver}">
    <MetaData><Contributor>-</Contributor><Date>-</Date><Description>-</Description></MetaData>
    <Solution Reference="larger"><Events>${events.join('')}</Events></Solution></SolutionGroup>`;
}

/** `edit` changes the archive's text. */
export function largerContest(edit = (text) => text) {
  const archive = `<HighSchoolTimetableArchive><Instances>${INSTANCE}</Instances>
    <SolutionGroups>${Object.entries(SOLVERS).map(group).join('')}</SolutionGroups></HighSchoolTimetableArchive>`;
  return contestOfArchives(sourcesOfBytes('larger.xml', edit(archive)), { keepSolutions: true });
}
