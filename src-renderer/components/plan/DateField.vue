<script setup lang="ts">
import FieldFrame from '../common/FieldFrame.vue';

defineProps<{ label: string; hint?: string; inline?: boolean; min?: string; max?: string }>();
/** An ISO day; empty while the field holds none. */
const date = defineModel<string>({ required: true });
</script>

<template>
  <FieldFrame v-slot="{ id }" :label="label" :hint="hint" :inline="inline">
    <input :id="id" v-model="date" type="date" :min="min" :max="max ?? '2199-12-31'" required />
  </FieldFrame>
</template>

<style scoped>
input {
  height: 28px;
  padding: 0 6px;
  border: 1px solid color-mix(in srgb, var(--muted) 35%, var(--surface));
  border-radius: 5px;
  background: var(--surface);
  color: inherit;
  font: inherit;
}
input:focus-visible {
  outline-width: 2px;
}
</style>
