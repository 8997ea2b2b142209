/* global window */
// The whole school: a row for each resource of one type, and a column for each time.
'use strict';
{
  const { instance, viewer, element } = window;
  const { blocksOf, mark, resourceLink, resourcesOf, scroller, severity, tally, tinted } = viewer;

  function cell({ period, times, lessons, violations }) {
    const names = lessons.map(({ event }) => instance.events[event].name).join(' + ');
    const when = times.map((time) => instance.times[time]).join(', ');
    const title = [when, names, ...violations.map(({ text }) => text)].filter(Boolean).join('\n');
    const worst = severity(violations);
    const className = [worst, period === 0 && 'day-start', names && 'busy'].filter(Boolean).join(' ');
    const label = (worst || names) && element('div', {}, worst && mark(worst === 'hard', ''), names);
    const node = element('td', { className, title, colSpan: times.length }, label);
    return names ? tinted(node, lessons[0].event) : node;
  }

  function row(resource) {
    const cells = instance.days.map((day) => blocksOf(resource, day).map(cell));
    return element('tr', {}, element('th', { scope: 'row' }, resourceLink(resource), ' ', tally(resource)), cells);
  }

  function head(type) {
    const corner = element('th', { scope: 'col', rowSpan: 2, className: 'name' }, instance.types[type]);
    const days = instance.days.map(({ name, times }) =>
      element(
        'th',
        { scope: 'colgroup', colSpan: times.length, className: 'day-start' },
        element('span', { className: 'day' }, name),
      ),
    );
    const periods = instance.days.map(({ times }) =>
      times.map((time, at) => {
        const properties = { scope: 'col', title: instance.times[time], className: at === 0 ? 'day-start' : '' };
        return element('th', properties, String(at + 1));
      }),
    );
    return element('thead', {}, element('tr', {}, corner, days), element('tr', {}, periods));
  }

  viewer.grid = (type) => {
    const table = element(
      'table',
      { className: 'whole' },
      head(type),
      element('tbody', {}, resourcesOf[type].map(row)),
    );
    table.style.setProperty('--times', instance.days.flatMap(({ times }) => times).length);
    return scroller(table);
  };
}
