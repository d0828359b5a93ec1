import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measurementsFingerprint } from '#main/engine/series/summary.ts';
import { Database } from '#main/store/database.ts';
import { readSeries, releaseSeries, storeSeries } from '#main/store/series.ts';

function measurements(values) {
  const value = Float64Array.from(values);
  return {
    time: value.map((_, i) => i),
    value,
    flags: Uint16Array.from(values, (_, i) => i),
    channels: { other: value.map((y) => -y) },
  };
}

/** Stores each version in turn, as a unit's data changes, and pins those that a run would name. */
function replay(versions, look) {
  const db = Database.open(':memory:', { create: true });
  db.run('CREATE TABLE pins (series_id REFERENCES series)');
  let current;
  const ids = versions.map(({ values, pinned }) => {
    const data = measurements(values);
    const id = storeSeries(db, data, measurementsFingerprint(data));
    if (pinned) db.run('INSERT INTO pins VALUES (?)', id);
    if (current) releaseSeries(db, current, id);
    return (current = id);
  });
  look(db, ids);
  db.close();
}

test('every pinned snapshot reads back exactly, however the data grew, shrank or changed since', () => {
  const version = fc.record({
    values: fc.array(fc.constantFrom(0.1, NaN), { maxLength: 4 }),
    pinned: fc.boolean(),
  });
  const readsBack = fc.property(fc.array(version, { minLength: 1, maxLength: 12 }), (versions) =>
    replay(versions, (db, ids) =>
      versions.forEach(({ values, pinned }, i) => {
        if (pinned || i === versions.length - 1) expect(readSeries(db, ids[i])).toEqual(measurements(values));
      }),
    ),
  );
  fc.assert(readsBack, { seed: 6 });
});

test('a record that only grows is stored once, even if every version is pinned', () => {
  const versions = Array.from({ length: 20 }, (_, day) => ({
    values: Array(10 * day + 10).fill(1.5),
    pinned: true,
  }));
  replay(versions, (db) =>
    expect(db.all('SELECT length FROM series WHERE data IS NOT NULL')).toEqual([{ length: 200 }]),
  );
});
