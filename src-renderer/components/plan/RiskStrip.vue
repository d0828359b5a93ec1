<script setup lang="ts">
import { computed } from 'vue';
import { type TimelineScale, timelineStrip } from '#shared/charts/timeline.ts';
import type { PlannedUnit } from '#shared/domain/plan.ts';
import { describeEndOfLife } from '#shared/wording/plan.ts';

const { unit, scale } = defineProps<{ unit: PlannedUnit; scale: TimelineScale }>();
const strip = computed(() => timelineStrip(unit, scale));
const outline = computed(() => strip.value.risk.map(([at, risk]) => `${at},${0.85 - 0.7 * risk}`).join(' '));
</script>

<template>
  <div
    class="strip"
    role="img"
    :aria-label="`End of life: ${describeEndOfLife(unit)}`"
    :title="`End of life: ${describeEndOfLife(unit)}`"
  >
    <svg viewBox="0 0 1 1" preserveAspectRatio="none">
      <polygon :points="outline" />
      <line v-for="{ at } in scale.ticks" :key="at" :x1="at" :x2="at" y1="0" y2="1" />
    </svg>
    <i
      v-if="strip.justInTime !== null"
      class="just-in-time"
      :style="{ left: `${100 * strip.justInTime}%` }"
    />
    <i
      v-if="strip.replacement !== null"
      class="replacement"
      :style="{ left: `${100 * strip.replacement}%` }"
    />
  </div>
</template>

<style scoped>
.strip {
  position: relative;
  height: 30px;
}
svg {
  display: block;
  width: 100%;
  height: 100%;
}
polygon {
  fill: var(--danger);
  opacity: 0.28;
}
line {
  stroke: var(--muted);
  opacity: 0.3;
  vector-effect: non-scaling-stroke;
}
i {
  position: absolute;
  top: 50%;
  translate: -50% -50%;
}
.just-in-time {
  width: 2px;
  height: 21px;
  background: var(--text);
}
.replacement {
  width: 9px;
  height: 9px;
  background: var(--forecast);
  rotate: 45deg;
}
</style>
