export const alarms = `
-- One row per episode, whichever source raised it. Rows are withdrawn, never deleted.
CREATE TABLE alarms (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  unit_id INTEGER NOT NULL REFERENCES units,
  kind TEXT NOT NULL,
  episode TEXT NOT NULL,
  severity TEXT NOT NULL,
  time REAL NOT NULL,
  onset REAL NOT NULL,
  confidence REAL,
  reason TEXT NOT NULL,
  state TEXT NOT NULL DEFAULT 'open',
  raised_at TEXT NOT NULL,
  withdrawn_at TEXT,
  UNIQUE (unit_id, kind, episode)
) STRICT;
CREATE INDEX alarms_by_severity ON alarms (severity, state);

CREATE TABLE alarm_log (
  id INTEGER PRIMARY KEY,
  alarm_id INTEGER NOT NULL REFERENCES alarms,
  at TEXT NOT NULL,
  action TEXT NOT NULL,
  note TEXT NOT NULL
) STRICT;
CREATE INDEX alarm_log_by_alarm ON alarm_log (alarm_id);
CREATE TRIGGER alarm_log_is_not_edited BEFORE UPDATE ON alarm_log
  BEGIN SELECT RAISE(ABORT, 'The alarm log is only ever added to.'); END;
CREATE TRIGGER alarm_log_is_not_erased BEFORE DELETE ON alarm_log
  BEGIN SELECT RAISE(ABORT, 'The alarm log is only ever added to.'); END;

-- What each unit was last diagnosed from, so that a cancelled import leaves no unit unwatched unnoticed.
CREATE TABLE diagnoses (
  unit_id INTEGER PRIMARY KEY REFERENCES units,
  fingerprint TEXT NOT NULL,
  direction TEXT NOT NULL,
  settings TEXT NOT NULL
) STRICT;
`;
