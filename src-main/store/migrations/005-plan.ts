export const plan = `
-- What a user has told the planner about a unit. Dates are ISO days.
CREATE TABLE unit_plans (
  unit_id INTEGER PRIMARY KEY REFERENCES units,
  usage_per_day REAL,
  pinned_on TEXT
) STRICT;

CREATE TABLE work_orders (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  unit_id INTEGER NOT NULL REFERENCES units,
  state TEXT NOT NULL CHECK (state IN ('planned', 'done', 'cancelled')),
  due_on TEXT NOT NULL,
  note TEXT NOT NULL,
  issued_on TEXT NOT NULL,
  closed_on TEXT,
  -- Whether completing it took a spare from the stock, which reopening it puts back.
  took_stock INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE UNIQUE INDEX one_order_per_unit ON work_orders (unit_id) WHERE state <> 'cancelled';
`;
