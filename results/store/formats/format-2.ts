/** What format 2 adds for instances of any problem, and seals. */
const CATALOG = `
  ALTER TABLE listed_instances ADD COLUMN file_name TEXT NOT NULL DEFAULT 'instance.xml';

  CREATE TABLE seals (id INTEGER PRIMARY KEY, opened TEXT NOT NULL) STRICT;
`;

/** What format 2 adds for runs and their saves. */
const RUNS = `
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

/** What format 2 adds for the public record, rejudges and hand-ins. */
const HISTORY = `
  CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    at TEXT,
    event TEXT NOT NULL,
    solver TEXT,
    reason TEXT,
    details TEXT NOT NULL
  ) STRICT;

  CREATE TABLE terms (id INTEGER PRIMARY KEY CHECK (id = 1), terms TEXT NOT NULL) STRICT;

  CREATE TABLE open_rejudges (
    run INTEGER PRIMARY KEY REFERENCES runs,
    finished INTEGER NOT NULL,
    deferral INTEGER REFERENCES history
  ) STRICT;
  -- Format 1 emptied its cached preview while a rejudge was unfinished.
  INSERT INTO open_rejudges
    SELECT old.id, NOT EXISTS (SELECT 1 FROM cache WHERE key = 'rejudge preview' AND value = '[]'), NULL
    FROM runs new CROSS JOIN runs old USING (solver, instance, seed)
    WHERE new.state = 'staged' AND old.state = 'current' AND old.state <> 'replaced';
  DELETE FROM cache WHERE key = 'rejudge preview';

  ALTER TABLE submissions ADD COLUMN hash TEXT;
  ALTER TABLE submitted_solutions ADD COLUMN validator_hash TEXT;
  ALTER TABLE submitted_solutions ADD COLUMN solution_hash TEXT;

  CREATE TABLE other_verdicts (
    submitted_solution INTEGER NOT NULL REFERENCES submitted_solutions,
    state TEXT NOT NULL CHECK (state IN ('staged', 'replaced')),
    instance_hash TEXT NOT NULL REFERENCES instances,
    validator_hash TEXT,
    solution TEXT NOT NULL CHECK (solution IN ('valid', 'invalid')),
    reason TEXT,
    infeasibility REAL,
    objective REAL,
    solution_hash TEXT
  ) STRICT;
  CREATE UNIQUE INDEX staged_once ON other_verdicts (submitted_solution) WHERE state = 'staged';
`;

export const FORMAT_2 = CATALOG + RUNS + HISTORY;
