// The legacy build carries its own polyfills: the browser host has to serve lab PCs with older browsers.
import { getDocument, GlobalWorkerOptions, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';

GlobalWorkerOptions.workerSrc = workerUrl;

/** Glyphs are drawn as paths, so that the page's content policy need allow neither fonts from data nor evaluated code. */
export function openPdf(base64: string): Promise<PDFDocumentProxy> {
  const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return getDocument({ data, disableFontFace: true, isEvalSupported: false, useWasm: false }).promise;
}
