import { runAsProgram } from '../program/program.js';
import { lateAcceptance } from './solver.js';

await runAsProgram(lateAcceptance);
