import { runAsProgram } from '../program/program.js';
import { greedy } from './solver.js';

await runAsProgram(greedy);
