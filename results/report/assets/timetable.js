/* global document, window, location */
// Draws the week of one resource. timetable-data.ts describes the data. Text enters the page only as text nodes.
'use strict';

const MOST_COMPANIONS = 3;

const { school } = window;
const solution = JSON.parse(document.getElementById('solution').textContent);
const lessons = solution.lessons.map(([event, time, duration, resources]) => ({ event, time, duration, resources }));
const violations = solution.violations.map((one) => ({ ...one, ...school.constraints[one.constraint] }));
const picker = document.getElementById('resource');

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

const count = (amount, noun) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
const runsAt = (lesson, time) => lesson.time >= 0 && lesson.time <= time && time < lesson.time + lesson.duration;

const lessonsOf = school.resources.map(() => []);
const attendees = school.events.map(() => new Set());
for (const lesson of lessons) {
  for (const resource of lesson.resources) {
    lessonsOf[resource].push(lesson);
    attendees[lesson.event].add(resource);
  }
}

const violationsOf = school.resources.map(() => []);
for (const violation of violations) {
  const attending = violation.events.flatMap((event) => [...attendees[event]]);
  violation.concerns = violation.resource === undefined ? [...new Set(attending)] : [violation.resource];
  for (const resource of violation.concerns) violationsOf[resource].push(violation);
}

/** Descriptions of violations go by Ids, so an Id that differs from the name is shown too. */
function fullName(resource) {
  const { name, id } = school.resources[resource];
  return name === id ? name : `${name} (${id})`;
}

function resourceLinks(resources) {
  const links = resources
    .slice(0, MOST_COMPANIONS)
    .map((resource, at) => [at > 0 && ', ', element('a', { href: `#r${resource}` }, school.resources[resource].name)]);
  return [links, resources.length > MOST_COMPANIONS && ` and ${resources.length - MOST_COMPANIONS} more`];
}

function mark({ hard, text }, at) {
  const properties = { className: `mark ${hard ? 'hard' : 'soft'}`, title: text };
  const words = element('span', { className: 'unseen' }, hard ? ' hard violation' : ' soft violation');
  return element('span', properties, `${hard ? '■' : '▲'} ${at + 1}`, words);
}

function showsAt(violation, time, present) {
  if (!violation.times.includes(time)) return false;
  return violation.resource !== undefined || present.some(({ event }) => violation.events.includes(event));
}

function lessonBox(lesson, resource, time) {
  const others = lesson.resources.filter((other) => other !== resource);
  const note = time > lesson.time ? 'continued' : resourceLinks(others);
  return element(
    'div',
    { className: 'lesson' },
    element('b', {}, school.events[lesson.event]),
    element('small', {}, note),
  );
}

function cell(resource, column, time) {
  if (time === undefined) return element('td', { className: 'no-time' });
  const present = lessonsOf[resource].filter((lesson) => runsAt(lesson, time));
  const faults = violationsOf[resource].filter((violation) => showsAt(violation, time, present));
  const className = faults.length === 0 ? '' : faults.some(({ hard }) => hard) ? 'hard' : 'soft';
  return element(
    'td',
    { className, title: school.times[time] },
    !column.isDay && element('small', {}, school.times[time]),
    present.map((lesson) => lessonBox(lesson, resource, time)),
    faults.map((violation) => mark(violation, violationsOf[resource].indexOf(violation))),
  );
}

function week(resource) {
  const { columns } = school;
  const head = columns.map(({ name }) => element('th', { scope: 'col' }, name));
  const periods = Math.max(0, ...columns.map(({ times }) => times.length));
  const rows = Array.from({ length: periods }, (_, period) => {
    const cells = columns.map((column) => cell(resource, column, column.times[period]));
    return element('tr', {}, element('th', { scope: 'row' }, String(period + 1)), cells);
  });
  const corner = element('th', { scope: 'col' }, element('span', { className: 'unseen' }, 'Period'));
  return [element('thead', {}, element('tr', {}, corner, head)), element('tbody', {}, rows)];
}

function violationItem(violation, at, links) {
  const { text, name, hard, cost } = violation;
  const about = element('small', {}, `${name}: ${hard ? 'hard' : 'soft'}, cost ${cost}`, links);
  return element('li', {}, mark(violation, at), element('div', {}, text, about));
}

function details(resource) {
  const own = violationsOf[resource];
  const untimed = lessonsOf[resource].filter(({ time }) => time < 0);
  const items = untimed.map(({ event, duration }) =>
    element('li', {}, `${school.events[event]}, duration ${duration}`),
  );
  return element(
    'div',
    {},
    element('h3', {}, own.length > 0 ? `${count(own.length, 'violation')} in this week` : 'No violations in this week'),
    element(
      'ul',
      { className: 'violations' },
      own.map((violation, at) => violationItem(violation, at)),
    ),
    untimed.length > 0 && [element('h3', {}, 'Lessons without a time'), element('ul', {}, items)],
  );
}

function show(resource) {
  picker.value = resource;
  document.getElementById('owner').textContent =
    `${school.types[school.resources[resource].type]}: ${fullName(resource)}`;
  document.querySelector('.week').replaceChildren(...week(resource));
  document.getElementById('details').replaceChildren(details(resource));
}

function resourceInAddress() {
  const resource = Number(/^#r(\d+)$/.exec(location.hash)?.[1]);
  return resource < school.resources.length ? resource : undefined;
}

/** A class if the school has any, since that is the week most people expect. */
function firstResource() {
  const busy = [...school.resources.keys()].filter((resource) => lessonsOf[resource].length > 0);
  return busy.find((resource) => /class/i.test(school.types[school.resources[resource].type])) ?? busy[0] ?? 0;
}

function setUpPicker() {
  const groups = school.types.map((label) => element('optgroup', { label }));
  school.resources.forEach(({ type }, resource) => {
    const faults = violationsOf[resource].length;
    const label = [fullName(resource), faults > 0 && ` · ${count(faults, 'violation')}`];
    groups[type].append(element('option', { value: resource }, label));
  });
  picker.append(...groups.filter((group) => group.hasChildNodes()));
  picker.addEventListener('change', () => location.replace(`#r${picker.value}`));
  window.addEventListener('hashchange', () => {
    if (location.hash !== '' && resourceInAddress() === undefined) return;
    show(resourceInAddress() ?? firstResource());
    picker.focus();
  });
  show(resourceInAddress() ?? firstResource());
  document.getElementById('timetable').hidden = false;
}

function setUpFullList() {
  const all = document.getElementById('all');
  all.firstElementChild.textContent = `The whole timetable: ${count(violations.length, 'violation')}`;
  const item = (one, at) => violationItem(one, at, one.concerns.length > 0 && ['. See ', resourceLinks(one.concerns)]);
  const fill = () => all.append(element('ul', { className: 'violations' }, violations.map(item)));
  all.addEventListener('toggle', fill, { once: true });
  all.hidden = false;
}

if (school.resources.length > 0) setUpPicker();
if (violations.length > 0) setUpFullList();
