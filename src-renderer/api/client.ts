import type { DesktopBridge } from '#shared/api/desktop-bridge.ts';
import type { AppEvent } from '#shared/api/events.ts';
import type { Call, OutputOf } from '#shared/api/index.ts';
import { unwrap } from '#shared/errors.ts';
import { browserPlatform } from './browser.ts';
import { desktopPlatform } from './desktop.ts';
import type { Platform } from './platform.ts';

declare global {
  interface Window {
    cellspan?: DesktopBridge<File>;
  }
}

export const platform: Platform = window.cellspan ? desktopPlatform(window.cellspan) : browserPlatform();

/** Rejects with a `CellspanError`. */
export const call: Call = async (route, input) =>
  unwrap(await platform.send(route, input)) as OutputOf<typeof route>;

const listeners = new Set<(event: AppEvent) => void>();
platform.listen((event) => listeners.forEach((listener) => listener(event)));

/** Gives the function that stops listening. */
export function onEvent(listener: (event: AppEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
