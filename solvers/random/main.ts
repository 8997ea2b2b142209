import { runAsProgram } from '../program/program.js';
import { random } from './solver.js';

await runAsProgram(random);
