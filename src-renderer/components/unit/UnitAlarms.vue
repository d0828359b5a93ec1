<script setup lang="ts">
import type { Unit } from '#shared/domain/unit.ts';

defineProps<{ unit: Unit }>();
</script>

<template>
  <span hidden />
</template>
