/** What format 2 adds for instances of any problem, and seals. */
export const CATALOG = `
  ALTER TABLE listed_instances ADD COLUMN file_name TEXT NOT NULL DEFAULT 'instance.xml';

  CREATE TABLE seals (id INTEGER PRIMARY KEY, opened TEXT NOT NULL) STRICT;
`;
