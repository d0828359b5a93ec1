import { isUtf8 } from 'node:buffer';
import { InputError } from '#shared/errors.ts';
import type { Source } from './source.ts';

/** The encoding that a byte-order mark, or the zero bytes of ASCII text, give away. */
export function wideEncoding(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 4);
  if (hex === 'fffe0000') return 'utf-32le';
  if (hex === '0000feff') return 'utf-32be';
  if (hex.startsWith('fffe')) return 'utf-16le';
  if (hex.startsWith('feff')) return 'utf-16be';
  const sample = start.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  if (zeros[1] > sample.length / 3 && zeros[0] === 0) return 'utf-16le';
  if (zeros[0] > sample.length / 3 && zeros[1] === 0) return 'utf-16be';
  return undefined;
}

/** The same text in UTF-8. */
export async function transcoded(source: Source, encoding: string): Promise<Source> {
  const { default: iconv } = await import('iconv-lite');
  const unknown = `the encoding "${encoding}" is unknown. Try utf-8, windows-1252, gbk or shift_jis.`;
  if (!iconv.encodingExists(encoding)) throw new InputError(unknown, { file: source.file });
  return {
    file: source.file,
    size: source.size,
    async *chunks() {
      const decoder = iconv.getDecoder(encoding);
      for await (const chunk of source.chunks()) yield Buffer.from(decoder.write(chunk));
      yield Buffer.from(decoder.end() ?? '');
    },
  };
}

// Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9F.
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-8 where the bytes are that, else Windows-1252. Cell by cell, so files of mixed origin read too. */
export function decodeCell(bytes: Buffer, onGuess: (text: string) => void): string {
  if (isUtf8(bytes)) return bytes.toString();
  const text = bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (c) => WINDOWS_EXTRAS[c.charCodeAt(0) - 0x80]);
  onGuess(text);
  return text;
}

/** Names that look alike must be alike: no-break spaces become plain ones, and invisible marks go. */
export function tidy(text: string): string {
  return text
    .normalize()
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, '')
    .trim();
}
