<script setup lang="ts">
import type { Forecast } from '#shared/domain/forecast.ts';
import type { Unit } from '#shared/domain/unit.ts';

defineProps<{ forecast: Forecast; unit: Unit }>();
</script>

<template>
  <span hidden />
</template>
