import { inflateSync } from 'node:zlib';
import PDFDocument from 'pdfkit';
import { InputError } from '#shared/errors.ts';

const MOST_PIXELS = 16e6;
const PNG_SIGNATURE = 0x89504e47;
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const LAST_FILTER = 4;

/** PDFKit unpacks a PNG in a callback, where an error cannot be caught. So it is unpacked here first. */
function isSoundPng(bytes: Buffer): boolean {
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  const [depth, colour, , , interlaced] = bytes.subarray(24, 29);
  if (!(width * height > 0 && width * height <= MOST_PIXELS)) return false;
  const parts: Buffer[] = [];
  for (let at = 8; bytes.toString('latin1', at + 4, at + 8) !== 'IEND'; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  const line = 1 + Math.ceil((width * depth * CHANNELS[colour]) / 8);
  const pixels = inflateSync(Buffer.concat(parts), { maxOutputLength: 2 * line * height + 64 });
  if (interlaced) return pixels.length >= line * height;
  for (let row = 0; row < height; row++) if (!(pixels[row * line] <= LAST_FILTER)) return false;
  return pixels.length === line * height;
}

export function checkLogo(content: Uint8Array, file: string): void {
  const bytes = Buffer.from(content);
  try {
    if (bytes.readUInt32BE(0) === PNG_SIGNATURE && !isSoundPng(bytes)) throw new Error('Unsound PNG.');
    new PDFDocument().image(bytes, 0, 0);
  } catch {
    throw new InputError('a logo must be an undamaged PNG or JPEG image of up to 16 megapixels.', { file });
  }
}
