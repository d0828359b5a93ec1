import { _electron, expect, test } from '@playwright/test';
import { electronBinary } from '../../resources/scripts/electron-binary.cjs';
import { testEnvironment } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

// CELLSPAN_APP names a packaged executable to try instead of the checkout.
const packaged = process.env.CELLSPAN_APP;
const executablePath = packaged ?? electronBinary();

test('the desktop application shows a forecast within one click', async () => {
  test.skip(!executablePath, "Electron's binary is not installed");
  const folder = scratchFolder();
  const args = [...(packaged ? [] : ['.']), `--user-data-dir=${folder.path('profile')}`];
  const app = await _electron.launch({ executablePath, args, env: testEnvironment(folder.path('home')) });
  try {
    const page = await app.firstWindow();
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    await page.getByRole('button', { name: 'See a forecast on simulated cells' }).click();
    await expect(page.getByRole('group', { name: 'Remaining life' })).toContainText(/\d+ cycles/);
  } finally {
    await app.close();
    folder.remove();
  }
});
