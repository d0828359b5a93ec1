export const core = `
-- A snapshot of measurements, never changed in content. Units, runs and bank members point at one.
-- data: the columns one after another, little-endian: time, value and each channel as float64, then flags as uint16.
-- A snapshot that a longer one begins with gives up its data and points at that one.
CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  fingerprint TEXT NOT NULL UNIQUE,
  length INTEGER NOT NULL,
  channels TEXT NOT NULL,
  start_of INTEGER REFERENCES series,
  data BLOB,
  CHECK ((data IS NULL) <> (start_of IS NULL))
) STRICT;
CREATE INDEX series_by_start ON series (start_of);

CREATE TABLE units (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  indicator TEXT NOT NULL,
  time_unit TEXT NOT NULL,
  rated REAL,
  criterion TEXT NOT NULL,
  simulated INTEGER NOT NULL,
  fault_kind TEXT,
  notes TEXT NOT NULL DEFAULT '',
  series_id INTEGER NOT NULL REFERENCES series,
  fingerprint TEXT NOT NULL,
  summary TEXT NOT NULL,
  created_at TEXT NOT NULL,
  retired_at TEXT,
  deleted_at TEXT
) STRICT;
CREATE UNIQUE INDEX units_by_name ON units (name) WHERE deleted_at IS NULL;
CREATE INDEX units_by_series ON units (series_id);

CREATE TABLE banks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  deleted_at TEXT
) STRICT;

-- Revisions and members are only ever added, so that a run can always be repeated.
CREATE TABLE bank_revisions (
  bank_id INTEGER NOT NULL REFERENCES banks,
  revision INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  change TEXT NOT NULL,
  facts TEXT NOT NULL,
  tally TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  PRIMARY KEY (bank_id, revision)
) STRICT;

CREATE TABLE bank_members (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  rated REAL,
  simulated INTEGER NOT NULL,
  series_id INTEGER NOT NULL REFERENCES series,
  fingerprint TEXT NOT NULL,
  notes TEXT NOT NULL,
  summary TEXT NOT NULL
) STRICT;
CREATE INDEX bank_members_by_series ON bank_members (series_id);

CREATE TABLE revision_members (
  bank_id INTEGER NOT NULL,
  revision INTEGER NOT NULL,
  member_id INTEGER NOT NULL REFERENCES bank_members,
  PRIMARY KEY (bank_id, revision, member_id),
  FOREIGN KEY (bank_id, revision) REFERENCES bank_revisions
) STRICT, WITHOUT ROWID;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  unit_id INTEGER NOT NULL REFERENCES units,
  series_id INTEGER NOT NULL REFERENCES series,
  bank_id INTEGER,
  bank_revision INTEGER,
  created_at TEXT NOT NULL,
  started_by TEXT NOT NULL,
  as_of REAL,
  criterion TEXT NOT NULL,
  brief TEXT NOT NULL,
  recipe TEXT NOT NULL,
  forecast TEXT NOT NULL,
  FOREIGN KEY (bank_id, bank_revision) REFERENCES bank_revisions
) STRICT;
CREATE INDEX runs_by_unit ON runs (unit_id, as_of);
CREATE INDEX runs_by_series ON runs (series_id);

CREATE TABLE preferences (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;
`;
