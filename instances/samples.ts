import { fileURLToPath } from 'node:url';

/** The bundled schools, as absolute paths, smallest first. docs/instances.md has the commands that make them. */
export function sampleFiles(): string[] {
  return ['small', 'medium', 'large'].map((size) => fileURLToPath(new URL(`samples/${size}.xml`, import.meta.url)));
}
