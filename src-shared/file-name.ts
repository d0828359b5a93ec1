const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cf}]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const LONGEST_STEM = 60;

/** Any text as a file name that stays in its folder on Windows, macOS and Linux. The extension is kept. */
export function safeFileName(text: string, longestStem: number = LONGEST_STEM): string {
  const cleaned = text.replace(FORBIDDEN, '_').replace(/^[.\s]+|[.\s]+$/g, '_');
  const [, stem, extension = ''] = /^(.*?)(\.[a-z0-9-]{1,16})?$/is.exec(cleaned) ?? ['', ''];
  const name = ([...stem].slice(0, longestStem).join('') || '_') + extension;
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}
