/** What format 2 adds for runs and their saves. */
export const RUNS = `
  ALTER TABLE runs ADD COLUMN validator_hash TEXT;
  ALTER TABLE runs ADD COLUMN exit_code INTEGER;
  ALTER TABLE runs ADD COLUMN signal TEXT;
  UPDATE runs SET exit_code = CAST(substr(ending, instr(ending, 'exit code ') + 10) AS INTEGER)
    WHERE instr(ending, 'exit code ') > 0;
  UPDATE runs SET signal = substr(ending, 8, instr(ending, ' (') - 8) WHERE ending LIKE 'signal % (%';

  CREATE INDEX runs_aside ON runs (state) WHERE state <> 'current';
  ALTER TABLE runs ADD COLUMN saved_at_seconds REAL;
  ALTER TABLE runs ADD COLUMN late INTEGER;
  ALTER TABLE runs ADD COLUMN timely TEXT;
  ALTER TABLE runs ADD COLUMN has_saves INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN abandoned_attempts INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN rescored INTEGER NOT NULL DEFAULT 0;
  UPDATE runs SET rescored = 1 WHERE state = 'staged' AND finished_at IN (
    SELECT finished_at FROM runs AS original
    WHERE (original.solver, original.instance, original.seed) = (runs.solver, runs.instance, runs.seed)
      AND original.state = 'current' AND original.state <> 'replaced' -- the last test selects the index
  );
  ALTER TABLE run_files ADD COLUMN timely_output_gz BLOB;

  CREATE TABLE run_saves (run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, saves TEXT NOT NULL) STRICT;

  CREATE TABLE abandoned_attempts (
    id INTEGER PRIMARY KEY,
    solver TEXT NOT NULL,
    instance TEXT NOT NULL,
    seed INTEGER NOT NULL,
    cause TEXT NOT NULL,
    token TEXT UNIQUE,
    run INTEGER REFERENCES runs
  ) STRICT;
  CREATE INDEX attempts_by_run ON abandoned_attempts (run, solver, instance, seed);
`;
