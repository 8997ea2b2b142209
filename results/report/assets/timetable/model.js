/* global document, window */
// Indexes the data that timetables/data.ts describes. A page opened from disk cannot import modules, so the scripts of
// this folder share `window.viewer`. Text enters the page only as text nodes.
'use strict';
{
  const { instance } = window;
  const solution = JSON.parse(document.getElementById('solution').textContent);
  const lessons = solution.lessons.map(([event, time, duration, resources]) => ({ event, time, duration, resources }));
  const violations = solution.violations.map((one) => ({ ...one, ...instance.constraints[one.constraint] }));

  const lessonsOf = instance.resources.map(() => []);
  const attendees = instance.events.map(() => new Set());
  for (const lesson of lessons) {
    for (const resource of lesson.resources) {
      lessonsOf[resource].push(lesson);
      attendees[lesson.event].add(resource);
    }
  }

  const resourcesOf = instance.types.map(() => []);
  instance.resources.forEach(({ type }, resource) => resourcesOf[type].push(resource));

  // Those of the rarer type come first: a lesson's teacher before its thirty students.
  const peers = (resource) => resourcesOf[instance.resources[resource].type];
  const violationsOf = instance.resources.map(() => []);
  for (const violation of violations) {
    const attending = new Set(violation.events.flatMap((event) => [...attendees[event]]));
    violation.concerns =
      violation.resource === undefined
        ? [...attending].sort((a, b) => peers(a).length - peers(b).length)
        : [violation.resource];
    for (const resource of violation.concerns) violationsOf[resource].push(violation);
  }

  const runsAt = (lesson, time) => lesson.time >= 0 && lesson.time <= time && time < lesson.time + lesson.duration;

  function showsAt(violation, time, present) {
    if (!violation.times.includes(time)) return false;
    return violation.resource !== undefined || present.some(({ event }) => violation.events.includes(event));
  }

  /** One day of a resource, cut wherever no lesson runs on: a double lesson is one block, and so is a clash with it. */
  function blocksOf(resource, day) {
    const blocks = [];
    day.times.forEach((time, period) => {
      const present = lessonsOf[resource].filter((lesson) => runsAt(lesson, time));
      if (!present.some((lesson) => blocks.at(-1)?.lessons.has(lesson))) {
        blocks.push({ period, times: [], lessons: new Set(), violations: new Set() });
      }
      const block = blocks.at(-1);
      block.times.push(time);
      for (const lesson of present) block.lessons.add(lesson);
      for (const one of violationsOf[resource]) if (showsAt(one, time, present)) block.violations.add(one);
    });
    return blocks.map((block) => ({ ...block, lessons: [...block.lessons], violations: [...block.violations] }));
  }

  window.viewer = { violations, lessonsOf, violationsOf, resourcesOf, peers, runsAt, blocksOf };
}
