import { existsSync, readFileSync } from 'node:fs';
import { _electron, expect, test } from '@playwright/test';
import { electronBinary } from '../../resources/scripts/electron-binary.cjs';
import { testEnvironment } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

// CELLSPAN_APP names a packaged executable to try instead of the checkout.
const packaged = process.env.CELLSPAN_APP;
const executablePath = packaged ?? electronBinary();

/** Playwright cannot reach native dialogs, so they are answered in the main process. */
function answerDialogs({ dialog, session }, { report, chart }) {
  dialog.showSaveDialog = async () => ({ canceled: false, filePath: report });
  dialog.showMessageBox = async () => ({ response: 0 });
  session.defaultSession.on('will-download', (_, item) => item.setSavePath(chart));
}

test('the desktop application shows a forecast within one click, and saves a chart and a report', async () => {
  test.skip(!executablePath, "Electron's binary is not installed");
  const folder = scratchFolder();
  const saved = { report: folder.path('report.pdf'), chart: folder.path('chart.png') };
  const startOf = (path) => (existsSync(path) ? readFileSync(path, 'latin1').slice(0, 4) : '');
  const app = await _electron.launch({
    executablePath,
    args: [...(packaged ? [] : ['.']), `--user-data-dir=${folder.path('profile')}`],
    env: testEnvironment(folder.path('home')),
    // Otherwise Playwright passes --no-sandbox on Linux. The workflow sets its machine up for the sandbox.
    chromiumSandbox: Boolean(process.env.GITHUB_ACTIONS),
  });
  try {
    const page = await app.firstWindow();
    await app.evaluate(answerDialogs, saved);
    await page.getByRole('button', { name: 'See a forecast on simulated cells' }).click();
    await expect(page.getByRole('group', { name: 'Remaining life' })).toContainText(/\d+ cycles/);
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);

    const chart = page.getByRole('region', { name: 'Measurements and forecast' });
    await chart.getByRole('button', { name: 'Export the chart' }).click();
    await page.getByText('PNG', { exact: true }).click();
    await expect.poll(() => startOf(saved.chart)).toContain('PNG');

    // A PDF needs the most from outside the archive: a worker, its packages and the fonts.
    const outcome = await page.evaluate(async () => {
      const made = await window.cellspan.call('reports.make', { format: 'pdf', refresh: false });
      return made.ok ? window.cellspan.save(made.value.file.id) : made;
    });
    expect([outcome, startOf(saved.report)]).toEqual([{ ok: true, value: true }, '%PDF']);
  } finally {
    await app.close();
    folder.remove();
  }
});
