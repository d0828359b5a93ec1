const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** A Chromium-based browser on this machine; undefined leaves the choice to Playwright. */
function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ON_PATH.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CELLSPAN_CHROMIUM ?? [...onPath, ...ELSEWHERE].find(existsSync);
}

module.exports = { findChromium };
