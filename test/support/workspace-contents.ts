/** All that a workspace stores, as the routes give it. What is worked out afresh, and so may improve, is left out. */
export async function contentsOf(call) {
  const each = (items, read) => Promise.all(items.map(read));
  const units = await each(await call('units.list', {}), async (unit) => {
    const { time, value, channels } = await call('units.trace', { id: unit.id });
    const [runs, sources, spectra] = await each(
      ['runs.list', 'imports.sources', 'imports.spectra'],
      (route) => call(route, { unitId: unit.id }),
    );
    return { ...unit, time, value, channels, runs, sources, spectra };
  });
  const banks = await each(await call('banks.list', {}), async ({ id }) => ({
    ...(await call('banks.get', { id })),
    backtests: await call('backtests.list', { bankId: id }),
  }));
  const alarms = await each(
    (await call('alarms.list', {})).alarms.sort((a, b) => a.id - b.id),
    ({ id }) => call('alarms.get', { id }),
  );
  const [deleted, imports, orders, settings] = await each(
    ['units.deleted', 'imports.list', 'orders.list', 'plan.settings'],
    (route) => call(route, {}),
  );
  return JSON.parse(JSON.stringify({ units, banks, alarms, deleted, imports, orders, settings }));
}
