export const backtests = `
CREATE TABLE backtests (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  bank_id INTEGER NOT NULL,
  bank_revision INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  engine_version TEXT NOT NULL,
  plan TEXT NOT NULL,
  contenders TEXT NOT NULL,
  FOREIGN KEY (bank_id, bank_revision) REFERENCES bank_revisions
) STRICT;
CREATE INDEX backtests_by_bank ON backtests (bank_id, bank_revision);

-- A row for each method that finished; position is its place among the contenders.
-- remaining: 199 quantiles of remaining life per forecast, by subject, seed and time, as little-endian float32.
CREATE TABLE backtest_outcomes (
  backtest_id INTEGER NOT NULL REFERENCES backtests ON DELETE CASCADE,
  position INTEGER NOT NULL,
  method TEXT NOT NULL,
  headline TEXT NOT NULL,
  refusals TEXT NOT NULL,
  remaining BLOB NOT NULL,
  PRIMARY KEY (backtest_id, position)
) STRICT;
`;
