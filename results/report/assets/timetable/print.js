/* global document, window */
// Puts weeks on paper, a sheet each. The sheets exist only while the browser prints.
'use strict';
{
  const { instance, viewer, element } = window;
  const printAll = document.getElementById('print-all');
  const source = document.querySelector('h1').textContent;
  const sheets = element('div', { id: 'sheets' });
  let shown = [];
  let peers = [];
  let wantsAll = false;

  function sheet(resource) {
    const heading = [element('h2', {}, viewer.weekTitle(resource)), element('p', { className: 'note' }, source)];
    const content = element('div', {}, heading, viewer.weekTables(resource), viewer.untimedLessons(resource));
    return element('section', { className: 'sheet' }, content);
  }

  /** All are measured before any is shrunk, which saves a layout for each. */
  function shrinkToFit(all) {
    const shares = all.map((one) => one.clientHeight / one.firstChild.offsetHeight);
    all.forEach((one, at) => (one.firstChild.style.zoom = Math.min(1, 0.97 * shares[at])));
  }

  window.addEventListener('beforeprint', () => {
    const all = (wantsAll ? peers : shown).map(sheet);
    if (all.length === 0) return;
    sheets.replaceChildren(...all);
    document.body.append(sheets);
    shrinkToFit(all);
  });
  window.addEventListener('afterprint', () => {
    sheets.remove();
    wantsAll = false;
  });
  for (const button of [document.getElementById('print'), printAll]) {
    button.addEventListener('click', () => {
      wantsAll = button === printAll;
      window.print();
    });
  }

  /** `resource` is undefined for the grid, which is printed as it stands. */
  viewer.offerPrinting = (resource, type) => {
    shown = resource === undefined ? [] : [resource];
    peers = viewer.resourcesOf[type];
    printAll.textContent = `Print every ${instance.types[type].toLowerCase()} (${peers.length})`;
  };
}
