/** The tables of format 1. */
export const FORMAT_1 = `
  CREATE TABLE seeds (position INTEGER PRIMARY KEY, seed INTEGER NOT NULL UNIQUE) STRICT;

  CREATE TABLE instances (hash TEXT PRIMARY KEY, id TEXT NOT NULL, xml_gz BLOB NOT NULL) STRICT;

  CREATE TABLE listed_instances (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    hash TEXT NOT NULL REFERENCES instances,
    best_infeasibility REAL,
    best_objective REAL
  ) STRICT;

  CREATE TABLE versions (hash TEXT PRIMARY KEY, facts TEXT NOT NULL) STRICT;

  CREATE TABLE calibrations (
    id INTEGER PRIMARY KEY,
    host TEXT NOT NULL,
    cpu_model TEXT NOT NULL,
    jobs INTEGER NOT NULL,
    workload_version INTEGER NOT NULL,
    cpu_seconds REAL NOT NULL,
    measured_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE environments (id INTEGER PRIMARY KEY, facts TEXT NOT NULL UNIQUE) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    state TEXT NOT NULL CHECK (state IN ('current', 'staged', 'replaced')),
    solver TEXT NOT NULL,
    instance TEXT NOT NULL,
    seed INTEGER NOT NULL,
    outcome TEXT NOT NULL,
    ending TEXT NOT NULL,
    solution TEXT NOT NULL CHECK (solution IN ('valid', 'invalid', 'missing')),
    reason TEXT,
    infeasibility REAL,
    objective REAL,
    cpu_seconds REAL NOT NULL,
    wall_seconds REAL NOT NULL,
    peak_memory_bytes INTEGER NOT NULL,
    starved_seconds REAL NOT NULL,
    starved INTEGER NOT NULL,
    busy_threads INTEGER NOT NULL,
    budget_seconds INTEGER NOT NULL,
    finished_at TEXT NOT NULL,
    instance_hash TEXT NOT NULL,
    submission_hash TEXT NOT NULL,
    limits_hash TEXT NOT NULL,
    environment INTEGER NOT NULL REFERENCES environments,
    CHECK ((solution = 'valid') = (infeasibility IS NOT NULL AND objective IS NOT NULL))
  ) STRICT;
  CREATE UNIQUE INDEX runs_once ON runs (solver, instance, seed, state) WHERE state <> 'replaced';

  CREATE TABLE run_files (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    output_gz BLOB,
    stdout_gz BLOB NOT NULL,
    stderr_gz BLOB NOT NULL
  ) STRICT;

  CREATE TABLE submissions (
    id INTEGER PRIMARY KEY,
    team TEXT NOT NULL,
    received_at TEXT NOT NULL,
    file_name TEXT NOT NULL,
    round INTEGER NOT NULL,
    withdrawn_at TEXT
  ) STRICT;

  CREATE TABLE submitted_solutions (
    id INTEGER PRIMARY KEY,
    submission INTEGER NOT NULL REFERENCES submissions,
    instance TEXT NOT NULL,
    instance_hash TEXT NOT NULL REFERENCES instances,
    solution TEXT NOT NULL CHECK (solution IN ('valid', 'invalid')),
    reason TEXT,
    infeasibility REAL,
    objective REAL,
    best_known TEXT NOT NULL,
    xml_gz BLOB NOT NULL
  ) STRICT;

  CREATE TABLE cache (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
`;
