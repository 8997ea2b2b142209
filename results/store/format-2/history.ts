/** What format 2 adds for the public record and hand-ins. */
export const HISTORY = `
  ALTER TABLE submitted_solutions ADD COLUMN validator_hash TEXT;
`;
