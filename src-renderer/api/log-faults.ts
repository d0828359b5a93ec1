import { platform } from './client.ts';

/** A fault in a loop would otherwise fill the log. */
const MOST_LOGGED = 20;

/** Sends what the page throws to the log file, where a user can find it. */
export function logFaults(): void {
  let count = 0;
  const log = (fault: unknown): void => {
    const text = fault instanceof Error ? (fault.stack ?? fault.message) : String(fault);
    if (++count <= MOST_LOGGED) void platform.send('app.logFault', { text: text.slice(0, 4000) });
  };
  window.addEventListener('error', ({ error }) => error && log(error));
  window.addEventListener('unhandledrejection', ({ reason }) => log(reason));
}
