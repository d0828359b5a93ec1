export const imports = `
-- tally: what it brought, which stays in the history after an undo.
CREATE TABLE imports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  created_at TEXT NOT NULL,
  undone_at TEXT,
  tally TEXT NOT NULL
) STRICT;

CREATE TABLE source_files (
  id INTEGER PRIMARY KEY,
  import_id INTEGER NOT NULL REFERENCES imports,
  path TEXT NOT NULL,
  format TEXT NOT NULL,
  warnings TEXT NOT NULL
) STRICT;
CREATE INDEX source_files_by_import ON source_files (import_id);

-- What one file said of one unit. A unit's measurements are the join of its pieces, so any import can be undone.
-- file_id is null for what the unit had before its first import. name is the unit's name at the time.
-- opening identifies a test by its first discharge, whatever its exports are called.
CREATE TABLE pieces (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  unit_id INTEGER NOT NULL REFERENCES units,
  file_id INTEGER REFERENCES source_files,
  series_id INTEGER NOT NULL REFERENCES series,
  own_count INTEGER NOT NULL,
  name TEXT NOT NULL,
  opening TEXT
) STRICT;
CREATE INDEX pieces_by_unit ON pieces (unit_id);
CREATE INDEX pieces_by_file ON pieces (file_id);
CREATE INDEX pieces_by_series ON pieces (series_id);
CREATE INDEX pieces_by_name ON pieces (name);
CREATE INDEX pieces_by_opening ON pieces (opening);

-- Where each of a unit's measurements came from: count rows from first_row on, all from one piece.
CREATE TABLE measurement_sources (
  unit_id INTEGER NOT NULL REFERENCES units,
  first_row INTEGER NOT NULL,
  count INTEGER NOT NULL,
  piece_id INTEGER NOT NULL REFERENCES pieces ON DELETE CASCADE,
  PRIMARY KEY (unit_id, first_row)
) STRICT, WITHOUT ROWID;
CREATE INDEX measurement_sources_by_piece ON measurement_sources (piece_id);

CREATE TABLE spectra (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  unit_id INTEGER NOT NULL REFERENCES units,
  file_id INTEGER NOT NULL REFERENCES source_files,
  time REAL NOT NULL,
  spectrum TEXT NOT NULL
) STRICT;
CREATE INDEX spectra_by_unit ON spectra (unit_id, time);
CREATE INDEX spectra_by_file ON spectra (file_id);

-- How a user mapped a table, by the signature of its columns.
CREATE TABLE mappings (
  signature TEXT PRIMARY KEY,
  options TEXT NOT NULL
) STRICT;
`;
