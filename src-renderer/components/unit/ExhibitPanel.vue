<script setup lang="ts">
import { exhibitChart } from '#shared/charts/forecast.ts';
import type { Exhibit } from '#shared/domain/forecast.ts';
import type { Unit } from '#shared/domain/unit.ts';
import ChartPanel from '../common/ChartPanel.vue';
import PanelCard from '../common/PanelCard.vue';

defineProps<{ exhibit: Exhibit; unit: Unit }>();
</script>

<template>
  <ChartPanel v-if="exhibit.kind === 'chart'" :chart="exhibitChart(exhibit, unit)" :height="220">
    <p class="muted">{{ exhibit.caption }}</p>
  </ChartPanel>
  <PanelCard v-else :title="exhibit.title" :class="{ wide: exhibit.columns.length > 2 }">
    <p class="muted">{{ exhibit.caption }}</p>
    <table class="plain">
      <thead>
        <tr>
          <th v-for="column in exhibit.columns" :key="column">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in exhibit.rows" :key="i">
          <td v-for="(cell, j) in row" :key="j">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
.wide {
  grid-column: 1 / -1;
}
</style>
