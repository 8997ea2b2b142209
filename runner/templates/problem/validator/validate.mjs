// node validate.mjs INSTANCE SOLUTION
//
// An instance has a line "periods N", and a line "student EXAM EXAM ..." for each student. A solution has a line
// "EXAM PERIOD" for each exam, with periods counted from 1. Two exams of a student in one period are a clash. Two that
// are 1 to 5 periods apart cost 16, 8, 4, 2 or 1.
import { readFileSync } from 'node:fs';

function linesOf(file) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.map((line) => line.trim().split(/\s+/)).filter(([first]) => first !== '');
}

function reject(reason) {
  console.log(`ERROR: ${reason}`);
  process.exit(1);
}

const [[, periods], ...rest] = linesOf(process.argv[2]);
const students = rest.map((words) => words.slice(1));
const exams = new Set(students.flat());

const periodOf = new Map();
for (const [exam, period, extra] of linesOf(process.argv[3])) {
  if (!exams.has(exam)) reject(`there is no exam ${exam}`);
  if (periodOf.has(exam)) reject(`${exam} is placed twice`);
  if (extra !== undefined || !/^[1-9]\d*$/.test(period) || Number(period) > Number(periods))
    reject(`${exam} needs one period, from 1 to ${periods}`);
  periodOf.set(exam, Number(period));
}
for (const exam of exams) if (!periodOf.has(exam)) reject(`${exam} has no period`);

let [clashes, cost] = [0, 0];
for (const own of students) {
  own.forEach((exam, at) => {
    for (const other of own.slice(at + 1)) {
      const gap = Math.abs(periodOf.get(exam) - periodOf.get(other));
      if (gap === 0) clashes++;
      else cost += 32 >> Math.min(gap, 6);
    }
  });
}
console.log(`Clashes: ${clashes}`);
console.log(`Cost for each student: ${(cost / students.length).toFixed(3)}`);
