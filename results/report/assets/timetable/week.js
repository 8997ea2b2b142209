/* global window */
// The week of one resource, with its violations.
'use strict';
{
  const { instance, viewer, element } = window;
  const { blocksOf, inNumbers, lessonsOf, numberedMark, runsAt, scroller, severity, tinted } = viewer;
  const { violationList, violationsOf, whoAttends } = viewer;

  /** More days than a week has are cut into tables of five, so that each fits a phone. */
  const DAYS_PER_TABLE = instance.days.length > 7 ? 5 : 7;

  function lessonBox(lesson, resource, block) {
    const periods = block.times.flatMap((time, at) => (runsAt(lesson, time) ? block.period + at + 1 : []));
    const when = periods.length > 1 ? `Periods ${periods[0]} to ${periods.at(-1)}` : `Period ${periods[0]}`;
    const box = element(
      'div',
      { className: 'lesson' },
      element('b', {}, instance.events[lesson.event].name),
      element('small', {}, whoAttends(lesson.resources, resource)),
      periods.length < block.times.length && element('small', {}, when),
    );
    return tinted(box, lesson.event);
  }

  function cell(resource, day, block) {
    const title = block.times.map((time) => instance.times[time]).join(', ');
    const marks = block.violations.map((one) => numberedMark(one, violationsOf[resource].indexOf(one)));
    const content = element(
      'div',
      { className: 'block' },
      !day.isDay && element('small', {}, title),
      block.lessons.map((lesson) => lessonBox(lesson, resource, block)),
      marks.length > 0 && element('div', {}, marks),
    );
    return element('td', { className: severity(block.violations), title, rowSpan: block.times.length }, content);
  }

  function table(resource, days) {
    const periods = Math.max(...days.map(({ times }) => times.length));
    const rows = Array.from({ length: periods }, (_, period) =>
      element('tr', {}, element('th', { scope: 'row' }, String(period + 1))),
    );
    for (const day of days) {
      for (const block of blocksOf(resource, day)) rows[block.period].append(cell(resource, day, block));
      for (const row of rows.slice(day.times.length)) row.append(element('td', { className: 'no-time' }));
    }
    const corner = element('th', { scope: 'col' }, element('span', { className: 'unseen' }, 'Period'));
    const head = element('tr', {}, corner, ...days.map(({ name }) => element('th', { scope: 'col' }, name)));
    return element('table', { className: 'week' }, element('thead', {}, head), element('tbody', {}, rows));
  }

  viewer.untimedLessons = (resource) => {
    const items = lessonsOf[resource]
      .filter(({ time }) => time < 0)
      .map(({ event, duration }) => element('li', {}, `${instance.events[event].name}, duration ${duration}`));
    return (
      items.length > 0 && [element('h3', {}, 'Lessons without a time'), element('ul', { className: 'untimed' }, items)]
    );
  };

  viewer.weekDetails = (resource) => {
    const own = violationsOf[resource];
    const heading = element('h3', {}, `This week: ${inNumbers(own)}`);
    return element('div', {}, heading, violationList(own), viewer.untimedLessons(resource));
  };

  viewer.weekTables = (resource) =>
    Array.from({ length: Math.ceil(instance.days.length / DAYS_PER_TABLE) }, (_, at) =>
      table(resource, instance.days.slice(at * DAYS_PER_TABLE, (at + 1) * DAYS_PER_TABLE)),
    );

  viewer.week = (resource) => {
    const [worst] = violationsOf[resource];
    return [
      worst?.hard && element('p', { className: 'notice hard' }, numberedMark(worst, 0), ' ', worst.text),
      viewer.weekTables(resource).map(scroller),
    ];
  };
}
