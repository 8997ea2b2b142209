/* global document, location, window */
// Shows what the address asks for: #r7 is the week of resource 7, and #t1 the grid of resource type 1.
'use strict';
{
  const { instance, viewer, element } = window;
  const { commas, inNumbers, lessonsOf, peers, resourceLink, resourcesOf, violationList, violations } = viewer;
  const MOST_LINKS = 3;
  const byId = (id) => document.getElementById(id);

  /** A hard violation if there is one, for choice at a time. Otherwise a class, the week that most people expect. */
  function openingResource() {
    const hard = violations.filter((one) => one.hard && one.concerns.length > 0);
    const busy = [...instance.resources.keys()].filter((resource) => lessonsOf[resource].length > 0);
    const isLearner = (pattern) => (resource) => pattern.test(instance.types[instance.resources[resource].type]);
    const usual = busy.find(isLearner(/class/i)) ?? busy.find(isLearner(/student/i)) ?? busy[0] ?? 0;
    return (hard.find(({ times }) => times.length > 0) ?? hard[0])?.concerns[0] ?? usual;
  }

  function viewInAddress() {
    if (location.hash === '') return { resource: openingResource() };
    const [, kind, digits] = /^#([rt])(\d+)$/.exec(location.hash) ?? [];
    const at = Number(digits);
    if (kind === 'r' && at < instance.resources.length) return { resource: at };
    return kind === 't' && at < instance.types.length ? { type: at } : undefined;
  }

  function showSteps(resource) {
    const ring = peers(resource);
    const at = ring.indexOf(resource);
    byId('previous').href = `#r${ring.at(at - 1)}`;
    byId('next').href = `#r${ring[(at + 1) % ring.length]}`;
    byId('position').textContent = `${at + 1} of ${ring.length}`;
  }

  function show({ resource, type }) {
    const isWeek = resource !== undefined;
    byId('owner').textContent = isWeek ? viewer.weekTitle(resource) : `Whole school: ${instance.types[type]}`;
    byId('view').replaceChildren(element('div', {}, isWeek ? viewer.week(resource) : viewer.grid(type)));
    byId('details').replaceChildren(isWeek ? viewer.weekDetails(resource) : '');
    byId('timetable').className = isWeek ? 'showing-week' : 'showing-grid';
    if (isWeek) showSteps(resource);
    viewer.offerPrinting(resource, type ?? instance.resources[resource].type);
    for (const link of byId('types').querySelectorAll('a')) link.ariaCurrent = String(link.hash === `#t${type}`);
    for (const link of document.querySelectorAll('.rivals a')) link.hash = isWeek ? `r${resource}` : `t${type}`;
  }

  function setUpViews() {
    resourcesOf.forEach(({ length }, type) => {
      const label = [instance.types[type], ' ', element('span', { className: 'faint' }, String(length))];
      if (length > 0) byId('types').append(element('a', { href: `#t${type}` }, label));
    });
    window.addEventListener('hashchange', () => {
      const view = viewInAddress();
      if (!view) return;
      const stepping = byId('steps').contains(document.activeElement);
      show(view);
      if (!stepping) byId('owner').focus();
    });
    show(viewInAddress() ?? { resource: openingResource() });
    byId('timetable').hidden = false;
  }

  function setUpFullList() {
    const all = byId('all');
    const links = ({ concerns }) =>
      concerns.length > 0 && [
        '. See ',
        commas(concerns.slice(0, MOST_LINKS).map(resourceLink)),
        concerns.length > MOST_LINKS && ` and ${concerns.length - MOST_LINKS} more`,
      ];
    all.firstElementChild.textContent = `The whole timetable: ${inNumbers(violations)}`;
    all.addEventListener('toggle', () => all.append(violationList(violations, links)), { once: true });
    all.hidden = false;
    // No week can show a hard violation that concerns no resource, so the page then opens on the list.
    all.open = violations[0].hard && violations.every(({ hard, concerns }) => !hard || concerns.length === 0);
    if (all.open) byId('timetable').before(all);
  }

  if (instance.resources.length > 0) setUpViews();
  if (violations.length > 0) setUpFullList();
}
