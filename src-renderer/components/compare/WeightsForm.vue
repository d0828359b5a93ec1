<script setup lang="ts">
import { MOST_WEIGHT } from '#shared/api/backtests.ts';
import type { Weights } from '#shared/domain/backtest.ts';
import { describeBest, METRIC_KEYS, type MetricKey, METRICS } from '#shared/domain/metrics.ts';

const weights = defineModel<Weights>({ required: true });

function change(key: MetricKey, { target }: Event): void {
  const typed = (target as HTMLInputElement).valueAsNumber || 0;
  weights.value = { ...weights.value, [key]: Math.min(Math.max(typed, 0), MOST_WEIGHT) };
}
</script>

<template>
  <div class="metrics" role="group" aria-label="Weights">
    <div v-for="key in METRIC_KEYS" :key="key" class="metric">
      <input
        class="native"
        type="number"
        min="0"
        :max="MOST_WEIGHT"
        step="any"
        :aria-label="`Weight of ${METRICS[key].label}`"
        :value="weights[key] ?? 0"
        @change="change(key, $event)"
      />
      <p>
        <strong>{{ METRICS[key].label }}. </strong>
        <span class="muted">{{ METRICS[key].meaning }} {{ describeBest(key) }}</span>
      </p>
    </div>
  </div>
</template>

<style scoped>
.metrics {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(420px, 1fr));
  gap: 6px 20px;
  max-height: 290px;
  padding: 8px;
  overflow: auto;
  border: 1px solid var(--grid);
  border-radius: 5px;
}
.metric {
  display: flex;
  align-items: start;
  gap: 8px;
}
input {
  flex: none;
  width: 52px;
}
</style>
