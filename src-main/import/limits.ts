const MEGABYTE = 1024 ** 2;
const GIGABYTE = 1024 ** 3;

/** Each lies well above what a lab brings, and is checked before the work that it guards. */
export const LIMITS = {
  /** A file on disk, and all that one archive unpacks to. */
  fileBytes: 64 * GIGABYTE,
  /** What cannot be streamed: a MATLAB variable, an archive within an archive, a workbook's shared text. */
  memoryBytes: 500 * MEGABYTE,
  /** Unpacked over packed size. Cycler text reaches about 50; only a run of one byte nears 1,000. */
  packingRatio: 500,
  archiveDepth: 4,
  folderDepth: 16,
  matlabDepth: 32,
  files: 100_000,
  lineBytes: 4 * MEGABYTE,
  columns: 16_384,
  /** Cycles, or rows of a table of measurements. Rows of a time series are not limited. */
  measurements: 10_000_000,
  spectrumPoints: 200_000,
} as const;

export function formatBytes(bytes: number): string {
  return bytes >= GIGABYTE ? `${Math.round(bytes / GIGABYTE)} GB` : `${Math.round(bytes / MEGABYTE)} MB`;
}
