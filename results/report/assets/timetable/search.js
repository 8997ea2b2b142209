/* global document, location, window */
// Finds resources by their name, Id or type. The matches are plain links, which the arrow keys also reach.
'use strict';
{
  const { instance, viewer, element } = window;
  const MOST_MATCHES = 12;

  const input = document.getElementById('search');
  const matches = document.getElementById('matches');
  const status = document.getElementById('found');

  const fold = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const candidates = instance.resources.map(({ name, id, type }, resource) => ({
    resource,
    names: [fold(name), fold(id)],
    text: fold(`${name} ${id} ${instance.types[type]}`),
  }));

  /** A whole name comes first, then names that start with the query. */
  function find(query) {
    const words = query.split(/\s+/);
    const fit = ({ names }) => Number(names.includes(query)) + Number(names.some((name) => name.startsWith(query)));
    return candidates.filter(({ text }) => words.every((word) => text.includes(word))).sort((a, b) => fit(b) - fit(a));
  }

  function match({ resource }) {
    const type = element('span', { className: 'faint' }, instance.types[instance.resources[resource].type]);
    const link = element('a', { href: `#r${resource}` }, viewer.fullName(resource), ' ', type, viewer.tally(resource));
    return element('li', {}, link);
  }

  function update() {
    const query = fold(input.value).trim();
    const found = query === '' ? [] : find(query);
    matches.replaceChildren(...found.slice(0, MOST_MATCHES).map(match));
    const more = found.length > MOST_MATCHES ? `. The first ${MOST_MATCHES} are shown` : '';
    status.textContent = query === '' ? '' : `${found.length} found${more}.`;
  }

  function clear() {
    input.value = '';
    update();
  }

  input.addEventListener('input', update);
  matches.addEventListener('click', clear);
  input.closest('[role=search]').addEventListener('keydown', (event) => {
    const stops = [input, ...matches.querySelectorAll('a')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      stops[stops.indexOf(event.target) + step]?.focus();
      event.preventDefault();
    } else if (event.key === 'Enter' && event.target === input && stops[1]) {
      location.hash = stops[1].hash;
      clear();
    }
  });
}
