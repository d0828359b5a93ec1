import { readFileSync } from 'node:fs';
import { expect, expectAccessible, test } from '../support/app.ts';

test('a view says that it is loading, then why it failed, and recovers when asked to', async ({
  page,
  app,
}) => {
  const answer = Promise.withResolvers();
  await page.route('**/api/plan.outline', async (route) => route.fulfill({ json: await answer.promise }), {
    times: 1,
  });
  await app.goTo('Plan');
  await expect(page.getByText('Working out the plan…')).toBeVisible();
  await expectAccessible(page);
  answer.resolve({ ok: false, failure: { kind: 'storage', message: 'The disk is full (--workspace).' } });
  await expect(page.getByRole('alert')).toContainText('The disk is full.');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByText('No unit is in service')).toBeVisible();
});

test('what the page throws is written to the log file', async ({ page, app }) => {
  await expect(page.getByText('No cells here yet')).toBeVisible();
  await page.evaluate(() =>
    globalThis.dispatchEvent(new globalThis.ErrorEvent('error', { error: new Error('Lost') })),
  );
  const { logPath } = await app.call('app.info');
  await expect.poll(() => readFileSync(logPath, 'utf8')).toContain('page: Error: Lost');
});
