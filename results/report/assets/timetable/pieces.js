/* global window */
// What the week, the grid and the lists are built from.
'use strict';
{
  const { instance, viewer, element } = window;
  const MOST_NAMES = 2;

  const commas = (items) => items.map((item, at) => [at > 0 && ', ', item]);
  const severity = (violations) => (violations.some(({ hard }) => hard) ? 'hard' : violations.length > 0 ? 'soft' : '');
  const symbol = (hard) => (hard ? '■' : '▲');

  /** Descriptions of violations go by Ids, so an Id that is not in the name is shown too. */
  function fullName(resource) {
    const { name, id } = instance.resources[resource];
    return name.split(' ').includes(id) || name === id ? name : `${name} (${id})`;
  }

  const weekTitle = (resource) => `${instance.types[instance.resources[resource].type]}: ${fullName(resource)}`;

  const resourceLink = (resource) => element('a', { href: `#r${resource}` }, instance.resources[resource].name);

  const groupNames = new Map(instance.groups.map(({ name, members }) => [members.join(), name]));

  /** Names where there are few of a type. Many are called by the group that they make up, or else counted. */
  function whoAttends(resources, except) {
    const types = instance.types.map((typeName, type) => {
      const all = [...new Set(resources)].filter((one) => instance.resources[one].type === type).sort((a, b) => a - b);
      const others = all.filter((one) => one !== except);
      if (others.length <= MOST_NAMES) return others.map(resourceLink);
      return groupNames.get(all.join()) ?? `${all.length}\u00a0× ${typeName}`;
    });
    return commas(types.flat());
  }

  function tinted(node, event) {
    node.style.setProperty('--tint', instance.events[event].color);
    return node;
  }

  function mark(hard, label, title = '') {
    const words = element('span', { className: 'unseen' }, hard ? ' hard violation' : ' soft violation');
    return element('span', { className: `mark ${hard ? 'hard' : 'soft'}`, title }, `${symbol(hard)}${label}`, words);
  }

  const numberedMark = ({ hard, text }, at) => mark(hard, ` ${at + 1}`, text);

  /** How many hard and how many soft violations a resource has. */
  function tally(resource) {
    return [true, false].map((hard) => {
      const amount = viewer.violationsOf[resource].filter((one) => one.hard === hard).length;
      return amount > 0 && mark(hard, `×${amount}`);
    });
  }

  /** Such as "1 hard violation and 3 soft violations". */
  function inNumbers(violations) {
    const hard = violations.filter((one) => one.hard).length;
    const count = (amount, kind) => `${amount || 'no'} ${kind} violation${amount === 1 ? '' : 's'}`;
    return violations.length === 0
      ? 'no violations'
      : `${count(hard, 'hard')} and ${count(violations.length - hard, 'soft')}`;
  }

  function violationList(violations, more = () => false) {
    const items = violations.map((violation, at) => {
      const { text, name, hard, cost } = violation;
      const about = element('small', {}, `${name}: ${hard ? 'hard' : 'soft'}, cost ${cost}`, more(violation));
      return element('li', {}, numberedMark(violation, at), element('div', {}, text, about));
    });
    return element('ul', { className: 'violations' }, items);
  }

  const scroller = (table) =>
    element('div', { className: 'scroller', role: 'region', ariaLabel: 'Timetable', tabIndex: 0 }, table);

  Object.assign(viewer, { inNumbers, commas, severity, fullName, weekTitle, resourceLink, whoAttends, tinted });
  Object.assign(viewer, { mark, numberedMark, tally, violationList, scroller });
}
