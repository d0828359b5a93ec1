/**
 * A 128-bit content hash for cache keys and provenance: four lanes of multiply-and-rotate mixing.
 * It tells data sets apart; it is no defence against forgery.
 */
export function fingerprint(...parts: (string | Float64Array | Uint16Array)[]): string {
  let [a, b, c, d] = [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344];
  const absorb = (word: number): void => {
    a = Math.imul(rotate(a ^ word, 13), 0x9e3779b1) + d;
    b = Math.imul(rotate(b + word, 17), 0x85ebca77) ^ a;
    c = Math.imul(rotate(c ^ word, 11), 0xc2b2ae3d) + b;
    d = Math.imul(rotate(d + word, 19), 0x27d4eb2f) ^ c;
  };
  for (const part of parts) {
    absorb(part.length);
    if (typeof part === 'string') for (let i = 0; i < part.length; i++) absorb(part.charCodeAt(i));
    else if (part instanceof Uint16Array) for (let i = 0; i < part.length; i++) absorb(part[i]);
    else {
      const words = new Int32Array(part.buffer, part.byteOffset, 2 * part.length);
      for (let i = 0; i < part.length; i++) {
        // NaN has many bit patterns, and processors differ in which they produce.
        const isGap = Number.isNaN(part[i]);
        absorb(isGap ? -1 : words[2 * i]);
        absorb(isGap ? -1 : words[2 * i + 1]);
      }
    }
  }
  for (let round = 0; round < 8; round++) absorb(round);
  return [a, b, c, d].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}
