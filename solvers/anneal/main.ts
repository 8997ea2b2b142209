import { runAsProgram } from '../program/program.js';
import { anneal } from './solver.js';

await runAsProgram(anneal);
