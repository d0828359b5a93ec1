import { computed, type ComputedRef } from 'vue';
import type { Layer } from '#shared/charts/chart.ts';

/** Marks for the unit chart, of events declared by the time `asOf`. */
export function useDiagnosisMarks(unitId: () => number, asOf: () => number): ComputedRef<Layer[]> {
  void [unitId, asOf];
  return computed(() => []);
}
