<script setup lang="ts">
import { computed } from 'vue';
import { formatDate } from '#shared/domain/calendar.ts';
import { type Plan, SOON_DAYS } from '#shared/domain/plan.ts';
import { formatCost, tally } from '#shared/wording/plan.ts';
import PanelCard from '../common/PanelCard.vue';
import StatFigure from '../common/StatFigure.vue';

const { plan } = defineProps<{ plan: Plan }>();
const counts = computed(() => tally(plan));
</script>

<template>
  <PanelCard>
    <div class="figures">
      <StatFigure :label="`To replace in ${SOON_DAYS} days`" :value="String(counts.soon)"
        >{{ counts.booked }} by {{ formatDate(plan.end) }}</StatFigure
      >
      <StatFigure
        label="Failed, not yet replaced"
        :value="String(counts.failed)"
        :class="{ danger: counts.failed }"
        >{{ counts.running }} still running</StatFigure
      >
      <StatFigure
        label="Not served in time"
        :value="String(counts.late + counts.unserved)"
        :class="{ danger: counts.late + counts.unserved }"
        >{{ counts.late }} late, {{ counts.unserved }} without a day</StatFigure
      >
      <StatFigure label="Failures to come" :value="plan.expectedFailures.withPlan.toFixed(1)"
        >{{ plan.expectedFailures.withoutPlan.toFixed(1) }} without the plan</StatFigure
      >
      <StatFigure label="Expected cost" :value="formatCost(plan.expectedCost, plan.settings.currency)"
        >of the whole plan</StatFigure
      >
      <StatFigure label="Spares in stock" :value="String(plan.settings.sparesInStock)"
        >more from {{ formatDate(plan.sparesArrive) }}</StatFigure
      >
    </div>
  </PanelCard>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  gap: 12px;
}
</style>
