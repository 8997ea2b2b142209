/* global window */
// The week of one resource, with its violations.
'use strict';
{
  const { instance, viewer, element } = window;
  const { blocksOf, count, lessonsOf, numberedMark, runsAt, scroller, severity, tinted } = viewer;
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
    return scroller(element('table', { className: 'week' }, element('thead', {}, head), element('tbody', {}, rows)));
  }

  viewer.weekDetails = (resource) => {
    const own = violationsOf[resource];
    const untimed = lessonsOf[resource]
      .filter(({ time }) => time < 0)
      .map(({ event, duration }) => element('li', {}, `${instance.events[event].name}, duration ${duration}`));
    return element(
      'div',
      {},
      element('h3', {}, `${own.length > 0 ? count(own.length, 'violation') : 'No violations'} in this week`),
      violationList(own),
      untimed.length > 0 && [element('h3', {}, 'Lessons without a time'), element('ul', {}, untimed)],
    );
  };

  viewer.week = (resource) => {
    const [worst] = violationsOf[resource];
    const parts = [worst?.hard && element('p', { className: 'notice hard' }, numberedMark(worst, 0), ' ', worst.text)];
    for (let first = 0; first < instance.days.length; first += DAYS_PER_TABLE) {
      parts.push(table(resource, instance.days.slice(first, first + DAYS_PER_TABLE)));
    }
    return parts;
  };
}
