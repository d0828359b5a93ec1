import type { Outcome } from '../errors.ts';
import type { AppEvent } from './events.ts';

export const INVOKE_CHANNEL = 'cellspan:invoke';
export const EVENT_CHANNEL = 'cellspan:event';

export type Wanted = 'files' | 'folder' | 'workspace' | 'new-workspace';

/** What the preload script offers the page as `window.cellspan`. `File` is the DOM's. */
export interface DesktopBridge<File> {
  /** Gives the route's `Outcome` as JSON: the page then sees what a browser sees, and large answers cross the bridge quickly. */
  call(route: string, input: unknown): Promise<Outcome<unknown>>;
  /** Each gives `FileHandle`s; none if the dialog is cancelled. */
  choose(wanted: Wanted): Promise<Outcome<unknown>>;
  adopt(files: File[]): Promise<Outcome<unknown>>;
  /** Gives whether the user went through with it. */
  save(fileId: string): Promise<Outcome<unknown>>;
  listen(listener: (event: AppEvent) => void): void;
}
