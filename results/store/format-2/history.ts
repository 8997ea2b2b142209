/** What format 2 adds for the public record, rejudges and hand-ins. */
export const HISTORY = `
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
