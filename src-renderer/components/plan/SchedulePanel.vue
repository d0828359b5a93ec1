<script setup lang="ts">
import { ClipboardCheck, Pin, TriangleAlert } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { fittedDays, timelineScale } from '#shared/charts/timeline.ts';
import { formatDate } from '#shared/domain/calendar.ts';
import type { Plan, PlannedUnit } from '#shared/domain/plan.ts';
import { OUTCOME_COLOURS, OUTCOME_LABELS, tally } from '#shared/wording/plan.ts';
import DataGrid from '../common/DataGrid.vue';
import EmptyState from '../common/EmptyState.vue';
import PanelCard from '../common/PanelCard.vue';
import SelectField from '../common/SelectField.vue';
import TextField from '../common/TextField.vue';
import RiskStrip from './RiskStrip.vue';
import { scheduleColumns, shortUsage } from './schedule-columns.ts';
import ScheduleActions from './ScheduleActions.vue';
import UnitOutlook from './UnitOutlook.vue';

const { plan } = defineProps<{ plan: Plan }>();

const FILTERS: Record<string, (unit: PlannedUnit) => boolean> = {
  'All units': () => true,
  'Not in time': ({ outcome }) => outcome === 'late' || outcome === 'unserved',
  Failed: ({ failedAt }) => failedAt !== null,
  'Spare alarm': ({ spareAlarm }) => spareAlarm,
  'No forecast': ({ outcome }) => outcome === 'unknown',
  'Assumed rate': ({ usage, failedAt }) => usage.source === 'assumed' && failedAt === null,
};
const FILTER_OPTIONS = Object.keys(FILTERS).map((label) => ({ value: label, label }));
const SPANS = [
  { value: null, label: 'All replacements' },
  { value: 35, label: '5 weeks' },
  { value: 91, label: '3 months' },
  { value: 183, label: '6 months' },
];

const filter = ref('All units');
const search = ref('');
// A year's timeline has no room for the weeks that matter most.
const span = ref(tally(plan).soon > 0 && fittedDays(plan) > 91 ? 91 : null);
const selection = shallowRef<ReadonlySet<number>>(new Set());

const shown = computed(() =>
  plan.units.filter(
    (unit) =>
      FILTERS[filter.value](unit) && unit.name.toLowerCase().includes(search.value.trim().toLowerCase()),
  ),
);
const selected = computed(() => shown.value.filter(({ id }) => selection.value.has(id)));
const scale = computed(() => timelineScale(plan.start, span.value ?? fittedDays(plan)));
const columns = computed(() => scheduleColumns(plan));
</script>

<template>
  <PanelCard class="schedule">
    <div class="row">
      <TextField v-model="search" class="search" label="Name" placeholder="Filter" inline />
      <SelectField v-model="filter" label="Show" :options="FILTER_OPTIONS" inline />
      <span class="grow muted">{{ selected.length ? `${selected.length} selected` : '' }}</span>
      <ScheduleActions :units="selected" :plan="plan" />
    </div>
    <DataGrid
      v-model:selected="selection"
      class="grow"
      label="Schedule"
      :rows="shown"
      :columns="columns"
      :name-of="({ name }) => name"
    >
      <template #name="{ row }"
        ><RouterLink :to="`/fleet/${row.id}`">{{ row.name }}</RouterLink></template
      >
      <template #status="{ row }">
        <span :class="OUTCOME_COLOURS[row.outcome]">{{ OUTCOME_LABELS[row.outcome] }}</span>
        <TriangleAlert
          v-if="row.notes.length"
          :size="12"
          class="mark warning"
          role="img"
          :aria-label="row.notes.join(' ')"
        />
      </template>
      <template #date="{ row }">
        {{ formatDate(row.date) }}
        <Pin v-if="row.fixedBy === 'pin'" :size="12" class="mark" role="img" aria-label="Pinned" />
        <ClipboardCheck
          v-if="row.fixedBy === 'order'"
          :size="12"
          class="mark"
          role="img"
          aria-label="Work order"
        />
      </template>
      <template #usage="{ row }">{{ shortUsage(row) }}</template>
      <template #timeline="{ row }"><RiskStrip :unit="row" :scale="scale" /></template>
      <template #timeline-title>
        <div class="axis">
          <span class="visually-hidden">Timeline</span>
          <span
            v-for="{ at, label } in scale.ticks"
            :key="at"
            aria-hidden="true"
            :style="{ left: `${100 * at}%` }"
            >{{ label }}</span
          >
        </div>
      </template>
      <template #empty
        ><EmptyState title="No unit matches">Change the name or the choice above.</EmptyState></template
      >
    </DataGrid>
    <div class="row muted">
      <span class="grow"
        >◆ replacement, ▏just-in-time point, shading: probability of failure if left in service. Select one
        unit for its figures.</span
      >
      <SelectField v-model="span" label="Timeline" :options="SPANS" inline />
    </div>
  </PanelCard>
  <UnitOutlook v-if="selected.length === 1" :unit="selected[0]" :plan="plan" />
</template>

<style scoped>
.schedule {
  flex: 1 0 0;
  min-height: 250px;
}
.search {
  width: 190px;
}
.mark {
  margin-left: 3px;
  vertical-align: -1px;
}
.axis {
  position: relative;
  height: 16px;
  font-size: 11px;
}
.axis span[aria-hidden] {
  position: absolute;
  padding-left: 2px;
  border-left: 1px solid var(--grid);
}
</style>
