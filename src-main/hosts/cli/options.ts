import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_CONFIRMATIONS, DIRECTIONS } from '#shared/domain/criterion.ts';
import { DEFAULT_SEED } from '#shared/domain/run.ts';

export function toNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value))
    throw new InvalidArgumentError('It must be a number, with a decimal point if any.');
  return value;
}

export function toPositive(text: string): number {
  const value = toNumber(text);
  if (value <= 0) throw new InvalidArgumentError('It must be more than 0.');
  return value;
}

export function toInteger(text: string): number {
  const value = toNumber(text);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

export function toCount(text: string): number {
  toPositive(text);
  return toInteger(text);
}

/** For a flag that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Flags that mean the same in every command. */
export const OPTIONS = {
  json: (): Option => new Option('--json', 'print JSON instead of a table'),
  jobs: (): Option => new Option('--jobs <n>', 'worker threads (default: one per core)').argParser(toCount),
  seed: (): Option =>
    new Option('--seed <n>', 'seed of the random numbers').argParser(toInteger).default(DEFAULT_SEED),
  workspace: (): Option =>
    new Option('--workspace <file>', 'workspace file (default: the one last open in the application)'),
  threshold: (): Option =>
    new Option('--threshold <level>', 'end of life: absolute (1.4) or a share of --rated (70%)'),
  rated: (): Option => new Option('--rated <level>', 'rated capacity in Ah').argParser(toPositive),
  direction: (): Option =>
    new Option(
      '--direction <way>',
      'how wear moves the indicator (default: from its kind and the threshold)',
    ).choices(DIRECTIONS),
  confirmations: (): Option =>
    new Option(
      '--confirmations <n>',
      `measurements in a row past the threshold that make a failure (default: ${DEFAULT_CONFIRMATIONS})`,
    ).argParser(toCount),
};
