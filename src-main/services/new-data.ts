import type { Watch } from './compute.ts';
import type { Context } from './context.ts';

/** What follows a committed change to units' measurements. */
export async function afterNewData(
  context: Context,
  unitIds: readonly number[],
  watch: Watch,
): Promise<void> {
  void [context, unitIds, watch];
}
