import type { z } from 'zod';
import type { Database } from './database.ts';

/** The schema's defaults fill in what was never set, or was added in a later version. */
export function readPreference<Schema extends z.ZodType>(
  db: Database,
  key: string,
  schema: Schema,
): z.output<Schema> {
  const row = db.get<{ value: string }>('SELECT value FROM preferences WHERE key = ?', key);
  return schema.parse(row ? JSON.parse(row.value) : {});
}

export function writePreference(db: Database, key: string, value: object): void {
  db.run('INSERT OR REPLACE INTO preferences VALUES (?, ?)', key, JSON.stringify(value));
}
