import { findChromium } from '../../resources/scripts/chromium.cjs';

export const LAUNCH_OPTIONS = {
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
};
