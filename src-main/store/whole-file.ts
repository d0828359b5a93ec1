import { randomUUID } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explainStorageError } from './failures.ts';

/** `write` fills a file beside the target, which takes the target's place only once it is whole and on the disk. */
export async function writeWhole(
  target: string,
  write: (unfinished: string) => Promise<void>,
): Promise<void> {
  const unfinished = join(dirname(target), `.cellspan-${randomUUID()}.part`);
  try {
    await write(unfinished);
    const file = await open(unfinished, 'r+');
    await file.sync().finally(() => file.close());
    await rename(unfinished, target);
  } catch (error) {
    await rm(unfinished, { force: true }).catch(() => undefined);
    throw explainStorageError(error, target);
  }
}
