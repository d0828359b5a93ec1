<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { evidenceCharts, evidenceNear } from '#shared/charts/diagnosis.ts';
import type { Alarm } from '#shared/domain/alarm.ts';
import type { DiagnosisSettings, Evidence } from '#shared/domain/diagnosis.ts';
import { call } from '../../api/client.ts';
import { useLoaded } from '../../composables/use-query.ts';
import ChartPanel from '../common/ChartPanel.vue';
import QueryStatus from '../common/QueryStatus.vue';

const NEAR = 50;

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

const isLong = computed(() => (query.data.value?.evidence.time.length ?? 0) > 4 * NEAR);
/** A step is lost in a long record, whereas a knee shows only in the whole of it. */
const isNear = ref(false);
watch(
  () => alarm.id,
  () => (isNear.value = alarm.kind !== 'incipient'),
  { immediate: true },
);

const charts = computed(() => {
  if (query.data.value?.unit.id !== alarm.unitId) return [];
  const { unit, evidence, marks } = query.data.value;
  const shown = isLong.value && isNear.value ? evidenceNear(evidence, alarm.time, NEAR) : evidence;
  return evidenceCharts(unit, shown, alarm, marks);
});
</script>

<template>
  <QueryStatus :query="query" waiting="Gathering the evidence…" />
  <div class="columns">
    <ChartPanel v-for="(chart, i) in charts" :key="chart.title" :chart="chart" :height="215">
      <template v-if="i === 0 && isLong" #actions
        ><label class="row muted"><input v-model="isNear" type="checkbox" />Near the alarm</label></template
      ></ChartPanel
    >
  </div>
</template>
