import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { earlierOf } from '../../../results/rounds/timed/earlier.js';
import { contestOfArchives } from '../../../results/xhstt/archive-contest.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';

const xml = (text) => text.replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
const TIMES = ['Mo1', 'Mo2', 'Mo3', 'Tu1', 'Tu2', 'Tu3'];

export function constraint(type, required, appliesTo, rest = '') {
  return `<${type}Constraint Id="${type}"><Name>${type} rule</Name><Required>${required}</Required><Weight>1</Weight>
    <CostFunction>Linear</CostFunction><AppliesTo>${appliesTo}</AppliesTo>${rest}</${type}Constraint>`;
}

/** One class and one teacher with three lessons, in two days of three times. `label` goes into every name. */
function school(id, { days = true, label = '' }) {
  const name = (text) => `<Name>${xml(text + label)}</Name>`;
  const dayGroups = ['Mo', 'Tu'].map((day) => `<Day Id="${day}">${name(day)}</Day>`).join('');
  const time = (one) => `<Time Id="${one}">${name(one)}${days ? `<Day Reference="${one.slice(0, 2)}"/>` : ''}</Time>`;
  const resource = (one, type) => `<Resource Id="${one}">${name(one)}<ResourceType Reference="${type}"/></Resource>`;
  const both = '<Resources><Resource Reference="7A"/><Resource Reference="T1"/></Resources>';
  const event = (one) => `<Event Id="${one}">${name(one)}<Duration>1</Duration>${both}</Event>`;
  const teacher = '<Resources><Resource Reference="T1"/></Resources>';
  const art = '<Events><Event Reference="Art"/></Events>';
  return `<Instance Id="${xml(id)}">
    <MetaData>${name('School')}<Contributor>-</Contributor><Date>-</Date><Country>-</Country><Description/></MetaData>
    <Times><TimeGroups>${days ? dayGroups : ''}</TimeGroups>${TIMES.map(time).join('')}</Times>
    <Resources>
      <ResourceTypes>${['Teacher', 'Class'].map((one) => `<ResourceType Id="${one}">${name(one)}</ResourceType>`).join('')}</ResourceTypes>
      ${resource('T1', 'Teacher')}${resource('7A', 'Class')}
    </Resources>
    <Events>${['Maths', 'Music', 'Art'].map(event).join('')}</Events>
    <Constraints>
      ${constraint('AssignTime', true, art)}
      ${constraint('PreferTimes', false, art, '<Times><Time Reference="Mo3"/></Times>')}
      ${constraint('AvoidClashes', true, teacher)}
    </Constraints>
  </Instance>`;
}

/** The starts of Maths, Music and Art. */
export const TIMETABLES = {
  perfect: ['Mo1', 'Mo2', 'Mo3'],
  late: ['Mo1', 'Mo2', 'Tu2'],
  clashing: ['Mo1', 'Mo1', 'Tu2'],
  unfinished: ['Mo1', 'Mo2'],
  invalid: ['Never'],
};

/** `solvers` gives the timetable that each one hands in for every instance and seed. */
export function archiveOf({
  solvers = { good: 'perfect', fair: 'late', poor: 'clashing' },
  instances = ['north', 'south'],
  seeds = ['1', '2'],
  excluded = [],
  ...options
} = {}) {
  const solution = (solver, instance, seed) => {
    const events = TIMETABLES[solvers[solver]].map(
      (time, at) => `<Event Reference="${['Maths', 'Music', 'Art'][at]}"><Time Reference="${time}"/></Event>`,
    );
    const flag = excluded.includes(`${solver} ${instance}`) ? ' excluded' : '';
    return `<Solution Reference="${xml(instance)}"><Description>randseed=${seed}${flag}</Description>
      <Events>${events.join('')}</Events></Solution>`;
  };
  const group = (solver) => `<SolutionGroup Id="${xml(solver)}">
    <MetaData><Contributor>-</Contributor><Date>-</Date><Description>-</Description></MetaData>
    ${instances.flatMap((instance) => seeds.map((seed) => solution(solver, instance, seed))).join('')}</SolutionGroup>`;
  return `<HighSchoolTimetableArchive><Instances>${instances.map((id) => school(id, options)).join('')}</Instances>
    <SolutionGroups>${Object.keys(solvers).map(group).join('')}</SolutionGroups></HighSchoolTimetableArchive>`;
}

export function contestOf(options) {
  return contestOfArchives(sourcesOfBytes('cup.xml', archiveOf(options)), { keepSolutions: true });
}

/** The same contest as if the harness had run it. Every run printed `log`. */
export function asIfRun(contest, log = 'a private log') {
  const instanceDetails = contest.instanceDetails.map((one) => ({
    ...one,
    bestKnown: { infeasibility: 0, objective: 1 },
  }));
  for (const entry of contest.entries) {
    entry.loadLogs = () => ({ stdout: log, stderr: '' });
    entry.run = {
      ...entry.verdict,
      solver: entry.solver,
      instance: entry.instance,
      instanceHash: instanceDetails.find(({ id }) => id === entry.instance).hash,
      submissionHash: 'b'.repeat(64),
      limitsHash: 'c'.repeat(64),
      savedAtSeconds: null,
      late: null,
      timely: null,
      abandonedAttempts: 0,
      outcome: 'timeout',
      ending: 'CPU limit',
      cpuSeconds: 10.21,
      wallSeconds: 11.5,
      peakMemoryBytes: 64 * 2 ** 20,
      budgetSeconds: 10,
      finishedAt: '2012-05-01T10:00:00.000Z',
      host: { name: 'node-1', cpuModel: 'Test CPU', system: 'Linux', node: '20', harness: '1', calibration: null },
      enforcement: { sandbox: 'bubblewrap', cpu: 'proc', memory: 'proc', tasks: 'proc', core: 'pinned' },
    };
  }
  return { ...contest, instanceDetails, settings: [['Time limit', '10 s']] };
}

/** `saves` gives a solver's saves on every run, as [CPU seconds, infeasibility, objective]. The time limit is 10 s. */
export function withSaves(contest, saves) {
  for (const entry of contest.entries) {
    const own = saves[entry.solver].map(([cpuSeconds, infeasibility, objective]) => ({
      cpuSeconds,
      infeasibility,
      objective,
    }));
    entry.loadSaves = () => own;
  }
  return { ...contest, earlier: earlierOf(contest, 10) };
}

/** "poor" leads at first, and "good" becomes feasible at 2 s. */
export const RACE = {
  good: [
    [0.5, 9, 40],
    [2, 0, 30],
    [8, 0, 0],
  ],
  fair: [[0.5, 0, 1]],
  poor: [[0.1, 1, 1]],
};

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
}

/** The words of the first page whose path matches. */
export function textOf(folder, pattern) {
  const path = filesIn(folder).find((one) => one.match(pattern));
  return readFileSync(join(folder, path), 'utf8').replace(/(<[^>]*>|\s)+/g, ' ');
}
