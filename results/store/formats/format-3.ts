/** What format 3 adds for the outputs that did not count, for what the validator said, and for sets of instances. */
export const FORMAT_3 = `
  ALTER TABLE listed_instances ADD COLUMN instance_set TEXT;
  ALTER TABLE runs ADD COLUMN passed_over TEXT;
  ALTER TABLE run_files ADD COLUMN validator_log_gz BLOB;
  ALTER TABLE run_files ADD COLUMN timely_validator_log_gz BLOB;

  CREATE TABLE run_candidates (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    cpu_seconds REAL NOT NULL,
    output_gz BLOB NOT NULL,
    PRIMARY KEY (run, position)
  ) STRICT;
`;
