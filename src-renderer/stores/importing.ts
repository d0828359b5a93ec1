import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { FileHandle } from '#shared/api/route.ts';

export const useImporting = defineStore('importing', () => {
  const isOpen = ref(false);
  const files = shallowRef<FileHandle[]>([]);

  /** Opens the import dialog, with what was dropped on the window if anything. */
  function open(dropped: FileHandle[] = []): void {
    files.value = dropped;
    isOpen.value = true;
  }

  return { isOpen, files, open };
});
