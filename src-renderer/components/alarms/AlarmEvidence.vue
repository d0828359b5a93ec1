<script setup lang="ts">
import { computed } from 'vue';
import { evidenceCharts } from '#shared/charts/diagnosis.ts';
import type { Alarm } from '#shared/domain/alarm.ts';
import type { DiagnosisSettings, Evidence } from '#shared/domain/diagnosis.ts';
import { call } from '../../api/client.ts';
import { useLoaded } from '../../composables/use-query.ts';
import ChartPanel from '../common/ChartPanel.vue';
import QueryFailure from '../common/QueryFailure.vue';

const { alarm, settings } = defineProps<{ alarm: Alarm; settings: DiagnosisSettings }>();

/** A review changes the workspace but not the evidence, which is then not worked out again. */
let last: { key: string; evidence: Evidence } | undefined;

const query = useLoaded(
  () => ({ unitId: alarm.unitId, settings }),
  async ({ unitId }) => {
    const [unit, marks] = await Promise.all([
      call('units.get', { id: unitId }),
      call('alarms.ofUnit', { unitId }),
    ]);
    const key = JSON.stringify([unitId, unit.fingerprint, unit.criterion.direction, settings]);
    if (last?.key !== key) last = { key, evidence: await call('alarms.evidence', { unitId }) };
    return { unit, marks, evidence: last.evidence };
  },
);

const charts = computed(() => {
  const loaded = query.data.value;
  return loaded?.unit.id === alarm.unitId
    ? evidenceCharts(loaded.unit, loaded.evidence, alarm, loaded.marks)
    : [];
});
</script>

<template>
  <QueryFailure :query="query" />
  <div class="columns">
    <ChartPanel v-for="chart in charts" :key="chart.title" :chart="chart" :height="190" />
  </div>
</template>
