<script setup lang="ts">
import { computed } from 'vue';

/** Levels from 0 to 99, at even times. */
const { levels } = defineProps<{ levels: readonly number[] }>();
const points = computed(() =>
  levels.map((level, i) => `${(80 * i) / (levels.length - 1)},${19 - 0.18 * level}`).join(' '),
);
</script>

<template>
  <svg width="80" height="20" aria-hidden="true"><polyline :points="points" /></svg>
</template>

<style scoped>
svg {
  display: block;
  fill: none;
  stroke: var(--muted);
  stroke-width: 1.3;
}
</style>
