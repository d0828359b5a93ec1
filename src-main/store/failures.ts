import { CellspanError } from '#shared/errors.ts';

const FULL = 'the disk is full. Free some space and try again; what was saved before is intact.';
const READ_ONLY =
  'it or its folder cannot be written to. Copy it to a folder of your own, or change the permissions.';
const DAMAGED = 'the file is damaged. It has been left as it is; restore a backup.';

const CAUSES: [code: RegExp, cause: string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/, FULL],
  [/^(SQLITE_READONLY|SQLITE_PERM|EROFS|EACCES|EPERM)/, READ_ONLY],
  [/^SQLITE_CANTOPEN/, `it cannot be opened, or ${READ_ONLY}`],
  [/^SQLITE_CORRUPT/, DAMAGED],
  [/^SQLITE_NOTADB/, 'this is not a Cellspan workspace.'],
  [
    /^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY)/,
    'another program is holding it. Close it there, or wait, and try again.',
  ],
  [
    /^(SQLITE_IOERR|EIO)/,
    'the disk refused the operation. It may be full or disconnected; what was saved before is intact.',
  ],
  [/^(ENOENT|ENOTDIR)/, 'it or its folder does not exist.'],
  [/^EISDIR/, 'this is a folder, not a file.'],
];

/** A failure of the disk or the database in words that say what to do; any other error as it is. */
export function explainStorageError(error: unknown, path: string): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  return cause ? new CellspanError('storage', `${path}: ${cause}`, { cause: error }) : error;
}
