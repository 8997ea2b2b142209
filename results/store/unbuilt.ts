/** What to do when SQLite's native part is missing, or was built for another Node. */
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { errorCode } from '../../support/errors.js';
import { shellQuote } from '../../support/shell.js';

function shellWord(text: string): string {
  if (/^[\w@%+:,./-]+$/.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : shellQuote(text);
}

/**
 * Undefined for any other error. From version 12 on, "npm rebuild" reports success and does nothing unless the package
 * is approved, which is done one way in a project, another for a global install, and a third under npx. Running the
 * package's own script works in all of them, and with every npm.
 */
export function unbuiltSqlite(error: unknown): string | undefined {
  if (errorCode(error) !== 'ERR_DLOPEN_FAILED' && !/Could not locate the bindings file/.test(String(error)))
    return undefined;
  const folder = dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'));
  return (
    'SQLite is not built for this version of Node. npm 12 skips that step unless it is approved. ' +
    `Run: npm run install --prefix ${shellWord(folder)}`
  );
}
