<script setup lang="ts">
import { useQuery } from '../../composables/use-query.ts';

const { data: count } = useQuery('alarms.count', () => ({}));
</script>

<template>
  <span v-if="count" class="count">{{ count }}<span class="visually-hidden"> open</span></span>
</template>

<style scoped>
.count {
  min-width: 20px;
  padding: 0 6px;
  border-radius: 10px;
  background: var(--danger);
  color: var(--surface);
  font-size: 12px;
  font-weight: 600;
  text-align: center;
}
</style>
