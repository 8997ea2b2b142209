/* global document, history, window */
// Sets two solvers' costs by constraint back to back. timetables/comparison.ts describes the data.
'use strict';
{
  const { element } = window;
  const { solvers, rows } = JSON.parse(document.getElementById('constraint-costs').textContent);
  const pickers = [...document.querySelectorAll('#compare select')];

  function bar(side, cost, most) {
    const node = element('span', { className: 'bar' });
    node.style.width = `${(100 * cost) / most}%`;
    return element(
      'td',
      { className: side },
      element('div', {}, element('span', {}, String(cost)), element('i', {}, node)),
    );
  }

  /** Hard and soft costs do not add up, so each kind has a scale and a total of its own. */
  function group(hard, left, right) {
    const own = rows.filter((row) => row.hard === hard && row.costs[left] + row.costs[right] > 0);
    const gap = ({ costs }) => Math.abs(costs[left] - costs[right]);
    const most = Math.max(...own.flatMap(({ costs }) => [costs[left], costs[right]]));
    const total = (solver) => String(own.reduce((sum, { costs }) => sum + costs[solver], 0));
    const totals = element(
      'tr',
      { className: 'total' },
      element('th', { scope: 'rowgroup' }, hard ? 'Infeasibility' : 'Objective'),
      element('td', { className: 'left' }, total(left)),
      element('td', { className: 'right' }, total(right)),
    );
    const line = ({ name, costs }) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, name),
        bar('left', costs[left], most),
        bar('right', costs[right], most),
      );
    return element('tbody', {}, totals, own.sort((a, b) => gap(b) - gap(a)).map(line));
  }

  function show() {
    const [left, right] = pickers.map(({ value }) => Number(value));
    const table = document.querySelector('#compare table');
    for (const body of [...table.tBodies]) body.remove();
    table.append(group(true, left, right), group(false, left, right));
  }

  // A browser restores a form after this has run, and without an event. So the history keeps the choice in its place.
  pickers.forEach((picker, side) => {
    const kept = solvers.indexOf(history.state?.compared?.[side]);
    picker.append(...solvers.map((solver, value) => element('option', { value }, solver)));
    picker.selectedIndex = kept < 0 ? side : kept;
    picker.addEventListener('change', () => {
      history.replaceState({ compared: pickers.map(({ value }) => solvers[value]) }, '');
      show();
    });
  });
  show();
  document.getElementById('compare').hidden = false;
}
