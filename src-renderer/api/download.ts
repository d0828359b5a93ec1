import { safeFileName } from '#shared/file-name.ts';

const KEEP_BLOB_MS = 60_000;

export function download(url: string, name: string): void {
  Object.assign(document.createElement('a'), { href: url, download: safeFileName(name) }).click();
}

/** Saves what the page has made itself, in either host. */
export function downloadBlob(blob: Blob, name: string): void {
  const url = URL.createObjectURL(blob);
  download(url, name);
  setTimeout(() => URL.revokeObjectURL(url), KEEP_BLOB_MS);
}
