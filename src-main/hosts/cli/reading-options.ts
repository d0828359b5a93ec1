import type { Command } from 'commander';
import type { ReadOptions } from '#shared/domain/reading.ts';

/** The flags on how to read files, for every command that does. */
export function addReadingOptions(command: Command): void {
  void command;
}

export function readingFrom(options: object): ReadOptions {
  void options;
  return {};
}
