import type { Wanted } from '#shared/api/desktop-bridge.ts';
import type { AppEvent } from '#shared/api/events.ts';
import type { FileHandle } from '#shared/api/route.ts';
import type { Outcome } from '#shared/errors.ts';

/** What differs between the desktop and the browser. */
export interface Platform {
  isDesktop: boolean;
  send(route: string, input: unknown): Promise<Outcome<unknown>>;
  listen(listener: (event: AppEvent) => void): void;
  /** None if the user cancels. A browser can choose only files and folders. */
  choose(wanted: Wanted): Promise<FileHandle[]>;
  /** Call it within the drop event, after which the browser withdraws the files. */
  adopt(dropped: DataTransfer): Promise<FileHandle[]>;
  /** False if the user cancels. */
  save(file: FileHandle): Promise<boolean>;
}
