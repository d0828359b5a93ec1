import { computed, type ComputedRef } from 'vue';
import type { Layer } from '#shared/charts/chart.ts';
import { markLayers } from '#shared/charts/diagnosis.ts';
import { useQuery } from './use-query.ts';

/** Marks for the unit chart, of events declared by the time `asOf`. */
export function useDiagnosisMarks(unitId: () => number, asOf: () => number): ComputedRef<Layer[]> {
  const { data } = useQuery('alarms.ofUnit', () => ({ unitId: unitId() }));
  return computed(() => markLayers((data.value ?? []).filter(({ time }) => time <= asOf())));
}
