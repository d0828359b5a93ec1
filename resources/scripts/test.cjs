// npm test: unit, real-data and browser tests.
const { existsSync } = require('node:fs');
const { installAndBuild, run } = require('./checkout.cjs');
const { findChromium } = require('./chromium.cjs');

function installBrowser() {
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (canUseApt)
    run('apt-get update -qq && apt-get install -y -qq chromium', { DEBIAN_FRONTEND: 'noninteractive' });
  else run('playwright install chromium');
}

installAndBuild();
if (!findChromium()) installBrowser();
run('vitest run');
run('playwright test');
