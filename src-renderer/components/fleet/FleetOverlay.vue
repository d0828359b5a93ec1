<script setup lang="ts">
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { MOST_CURVES, overlayChart } from '#shared/charts/fleet.ts';
import type { FleetUnit } from '#shared/domain/unit.ts';
import { countOf } from '#shared/format.ts';
import { useQuery } from '../../composables/use-query.ts';
import ChartPanel from '../common/ChartPanel.vue';
import type { ChartPoint } from '../common/nearest-point.ts';

const { units } = defineProps<{ units: readonly FleetUnit[] }>();
const router = useRouter();

/** Those that share the first one's axes; of many, an even sample. */
const drawn = computed(() => {
  const alike = units.filter(
    ({ indicator, timeUnit }) => indicator.key === units[0].indicator.key && timeUnit === units[0].timeUnit,
  );
  const stride = Math.ceil(alike.length / MOST_CURVES);
  return alike.filter((_, i) => i % stride === 0);
});
const curves = useQuery('units.curves', () => ({ ids: drawn.value.map(({ id }) => id) }));
const chart = computed(() => overlayChart(drawn.value, curves.data.value ?? []));
const title = computed(
  () =>
    `Curves of ${drawn.value.length < units.length ? `${drawn.value.length} of ` : ''}${countOf(units.length, 'unit')}`,
);

function open({ layer }: ChartPoint): void {
  const unit = drawn.value.find(({ name }) => name === layer.label);
  if (unit) void router.push(`/fleet/${unit.id}`);
}
</script>

<template>
  <ChartPanel :chart="chart" :title="title" :height="170" @pick="open" />
</template>
