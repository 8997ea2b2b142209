/* global document, location, window */
// Finds resources by their name, Id or type. The matches are plain links, which the arrow keys also reach.
'use strict';
{
  const { instance, viewer, element } = window;
  const MOST_MATCHES = 12;

  const input = document.getElementById('search');
  const matches = document.getElementById('matches');
  const status = document.getElementById('found');

  const byName = new Intl.Collator('en', { numeric: true }).compare;
  const fold = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  /** Runs of letters and of digits, so that "teacher 1", "Teacher1" and "Teacher_01" are alike. */
  const partsOf = (text) => (text.match(/\p{L}+|\p{N}+/gu) ?? []).map((part) => part.replace(/^0+(?=\d)/, ''));

  const candidates = instance.resources.map(({ name, id, type }, resource) => {
    const [names, kind] = [[fold(name), fold(id)], fold(instance.types[type])];
    const spellings = [...names, ...names.map((one) => `${kind} ${one}`)].map(partsOf);
    const text = [...names, kind, ...spellings.map((parts) => parts.join(''))].join(' ');
    return { resource, names, spellings, text };
  });

  /** Greater is better, and an earlier figure counts before any later one. */
  function fit({ names, spellings }, query, parts) {
    const own = spellings.flat();
    const whole = spellings.findIndex((spelling) => spelling.join(' ') === parts.join(' '));
    return [
      Number(names.includes(query)),
      whole < 0 ? -spellings.length : -whole,
      parts.filter((part) => own.includes(part)).length,
      Number(names.some((name) => name.startsWith(query))),
      parts.filter((part) => own.some((one) => one.startsWith(part))).length,
    ];
  }

  function find(query) {
    const [words, parts] = [query.split(/\s+/), partsOf(query)];
    const holds = (text, word) => text.includes(word) || text.includes(partsOf(word).join('') || word);
    return candidates
      .filter(({ text }) => words.every((word) => holds(text, word)))
      .map((one) => ({ ...one, fit: fit(one, query, parts) }))
      .sort((a, b) => b.fit.map((figure, at) => figure - a.fit[at]).find(Boolean) ?? byName(a.names[0], b.names[0]));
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
