/** The JSON Schemas by which editors complete and check the two YAML files. The build writes them to dist/schemas/. */
import type * as z from 'zod';
import { lookOf, type Look } from './setting-values.js';
import { competitionSchema, solverFileSchema } from './settings.js';

function document(title: string, definition: z.ZodType): Look {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...lookOf(definition) };
}

/** By the name of the file that holds each. */
export function jsonSchemas(): Record<string, Look> {
  return {
    'competition.json': {
      ...document('An itc-harness competition', competitionSchema),
      anyOf: ['instances', 'sets'].map((key) => ({ properties: { [key]: true }, required: [key] })),
    },
    'solver.json': document("A submission's solver.yaml", solverFileSchema),
  };
}
