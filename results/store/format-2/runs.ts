/** What format 2 adds for runs and their saves. */
export const RUNS = `
  ALTER TABLE runs ADD COLUMN validator_hash TEXT;
  ALTER TABLE runs ADD COLUMN exit_code INTEGER;
  ALTER TABLE runs ADD COLUMN signal TEXT;
  UPDATE runs SET exit_code = CAST(substr(ending, instr(ending, 'exit code ') + 10) AS INTEGER)
    WHERE instr(ending, 'exit code ') > 0;
  UPDATE runs SET signal = substr(ending, 8, instr(ending, ' (') - 8) WHERE ending LIKE 'signal % (%';
`;
