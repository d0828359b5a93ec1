<script setup lang="ts">
import { survivalChart } from '#shared/charts/bank.ts';
import type { BankInfo } from '#shared/domain/bank.ts';
import type { BankAnalysis } from '#shared/domain/bank-analysis.ts';
import { formatDuration, formatNumber, formatTime } from '#shared/format.ts';
import ChartPanel from '../common/ChartPanel.vue';

defineProps<{ bank: BankInfo; analysis: BankAnalysis }>();
</script>

<template>
  <ChartPanel :chart="survivalChart(bank, analysis)" title="Survival" :height="220">
    <p v-if="analysis.weibull">
      Nine cells in ten outlast
      <strong>{{ formatDuration(analysis.weibull.b10.life, bank.timeUnit) }}</strong> (B10 life; 90 % between
      {{ formatTime(analysis.weibull.b10.low, bank.timeUnit) }} and
      {{ formatTime(analysis.weibull.b10.high, bank.timeUnit) }}).
      <span class="muted"
        >Weibull shape {{ formatNumber(analysis.weibull.shape, 3) }}, scale
        {{ formatDuration(analysis.weibull.scale, bank.timeUnit) }}.</span
      >
    </p>
    <p v-else class="muted">A Weibull fit needs two cells that failed at different times.</p>
  </ChartPanel>
</template>
