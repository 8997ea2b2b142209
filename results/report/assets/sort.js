/* global document */
// Lets a column's header sort its table: ascending, then descending, then as it was.
'use strict';
{
  const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
  const QUANTITY = new RegExp(String.raw`^([<>]?) ?(${NUMBER})(?:/(${NUMBER})| ([KMGT])iB)?`);
  const COST = new RegExp(`^${NUMBER}(/${NUMBER})?$`);
  const NOTHING = /^(-|none|invalid|missing|)$/;
  const NEXT = { none: 'ascending', ascending: 'descending', descending: 'none' };
  const maximize = 'maximize' in document.currentScript.dataset;
  const compareWords = new Intl.Collator('en', { numeric: true }).compare;
  const compareNumbers = (a, b) => a[0] - b[0] || a[1] - b[1];

  /** Without the remarks beside and under the value. */
  function textOf(cell) {
    const own = [...cell.childNodes].filter((node) => !node.matches?.('small, .tag'));
    return own
      .map(({ textContent }) => textContent)
      .join('')
      .trim();
  }

  /** Where greater is better, costs ascend from the worst to the best, so the most infeasible come first. */
  function quantityOf(text) {
    const [, bound, first, objective, prefix] = QUANTITY.exec(text) ?? [];
    if (first === undefined) return undefined;
    if (objective !== undefined) return [maximize ? -first : Number(first), Number(objective)];
    return [first * 1024 ** ('KMGT'.indexOf(prefix) + 1), { '<': -1, '>': 1 }[bound] ?? 0];
  }

  /** The rows that have no value go last in both directions. */
  function sorted(rows, header, sign) {
    const texts = rows.map(({ cells }) => textOf(cells[header.cellIndex]));
    const isName = header.matches('.name');
    const isBlank = (text) => !isName && NOTHING.test(text);
    const numeric = !header.matches('.name, .text') || texts.every((text) => isBlank(text) || COST.test(text));
    const keys = texts.map((text) => (isBlank(text) ? undefined : numeric ? quantityOf(text) : text));
    const compare = numeric ? compareNumbers : compareWords;
    const order = (a, b) => (a && b ? sign * compare(a, b) : Number(!a) - Number(!b));
    return [...rows.keys()].sort((a, b) => order(keys[a], keys[b])).map((at) => rows[at]);
  }

  /** A link cannot be inside a button, so a header that has one gets its button beside it. */
  function buttonIn(header) {
    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'sort' });
    button.title = `Sort by ${textOf(header)}`;
    if (header.querySelector('a')) button.ariaLabel = button.title;
    else button.append(...header.childNodes);
    header.insertBefore(button, header.querySelector('small'));
    return button;
  }

  function makeSortable(body) {
    const headers = [...body.parentElement.tHead.rows[0].cells];
    const rows = [...body.rows];
    const varies = ({ cellIndex: at }) => rows.some(({ cells }) => textOf(cells[at]) !== textOf(rows[0].cells[at]));
    for (const header of headers.filter(varies)) {
      buttonIn(header).addEventListener('click', () => {
        const direction = NEXT[header.getAttribute('aria-sort') ?? 'none'];
        for (const other of headers) other.removeAttribute('aria-sort');
        if (direction !== 'none') header.setAttribute('aria-sort', direction);
        body.append(...(direction === 'none' ? rows : sorted(rows, header, direction === 'ascending' ? 1 : -1)));
      });
    }
  }

  document.querySelectorAll('.scroller thead + tbody').forEach(makeSortable);
}
