import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { FileHandle } from '#shared/api/route.ts';
import type { ReadOptions } from '#shared/domain/reading.ts';

export interface Target {
  name?: string;
  at?: number;
}

/** The import that is being put together in the dialog. */
export const useImporting = defineStore('importing', () => {
  const isOpen = ref(false);
  const files = shallowRef<FileHandle[]>([]);
  /** How many picks or drops are still being taken in. */
  const arriving = ref(0);
  /** For every file. */
  const options = shallowRef<ReadOptions>({});
  /** By the signature of a table's columns. */
  const mappings = shallowRef<Record<string, ReadOptions>>({});
  /** By a file's key. */
  const targets = shallowRef<Record<string, Target>>({});

  function clear(): void {
    files.value = [];
    options.value = {};
    mappings.value = {};
    targets.value = {};
  }

  /** Opens the import dialog, with what was dropped on the window if anything. An open dialog adds them to its files. */
  function open(dropped: FileHandle[] = []): void {
    if (!isOpen.value) clear();
    files.value = [...files.value, ...dropped];
    isOpen.value = true;
  }

  /** The import waits for these files. */
  function receive(handles: Promise<FileHandle[]>): Promise<FileHandle[]> {
    arriving.value++;
    return handles.finally(() => arriving.value--);
  }

  function aim(key: string, change: Target): void {
    targets.value = { ...targets.value, [key]: { ...targets.value[key], ...change } };
  }

  function map(signature: string, mapping: ReadOptions): void {
    mappings.value = { ...mappings.value, [signature]: mapping };
  }

  return { isOpen, files, arriving, options, mappings, targets, clear, open, receive, aim, map };
});
