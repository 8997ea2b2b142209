// node solver.mjs INSTANCE SOLUTION SECONDS SEED
// Simulated annealing that moves one exam at a time, and saves its best timetable as it goes.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';

const CLASH = 300;
const STAGES = 12;
const STEPS_IN_A_STAGE = 20_000;

const [input, output, seconds, seed] = process.argv.slice(2);
const lines = readFileSync(input, 'utf8').trim().split('\n');
const periods = Number(lines[0].split(' ')[1]);
const students = lines.slice(1).map((line) => line.trim().split(/\s+/).slice(1));
const exams = [...new Set(students.flat())];
// An exam's neighbours, once for each student that they share.
const neighbours = exams.map((exam) =>
  students.flatMap((own) =>
    own.includes(exam) ? own.filter((other) => other !== exam).map((other) => exams.indexOf(other)) : [],
  ),
);

let state = (Number(seed) % 2147483646) + 1;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const below = (limit) => Math.floor(random() * limit);
const periodOf = exams.map(() => below(periods));

function costAt(exam, period) {
  let cost = 0;
  for (const other of neighbours[exam]) {
    const gap = Math.abs(period - periodOf[other]);
    cost += gap === 0 ? CLASH : 32 >> Math.min(gap, 6);
  }
  return cost;
}

function save(timetable) {
  writeFileSync(`${output}.new`, exams.map((exam, at) => `${exam} ${timetable[at] + 1}\n`).join(''));
  renameSync(`${output}.new`, output);
}

function hasTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6 < seconds * 0.8;
}

let [cost, least, best] = [0, 0, [...periodOf]];
for (let stage = 0; stage === 0 || (stage < STAGES && hasTime()); stage++) {
  const temperature = 100 * 0.7 ** stage;
  for (let step = 0; step < STEPS_IN_A_STAGE; step++) {
    const [exam, period] = [below(exams.length), below(periods)];
    const change = costAt(exam, period) - costAt(exam, periodOf[exam]);
    if (random() >= Math.exp(-change / temperature)) continue;
    periodOf[exam] = period;
    cost += change;
    if (cost < least) [least, best] = [cost, [...periodOf]];
  }
  save(best);
}
