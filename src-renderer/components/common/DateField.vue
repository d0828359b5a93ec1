<script setup lang="ts">
import FieldFrame from './FieldFrame.vue';

defineProps<{ label: string; hint?: string; inline?: boolean; min?: string; max?: string }>();
/** An ISO day; empty while the field holds none. */
const date = defineModel<string>({ required: true });
</script>

<template>
  <FieldFrame v-slot="{ id }" :label="label" :hint="hint" :inline="inline">
    <input
      :id="id"
      v-model="date"
      class="native"
      type="date"
      :min="min"
      :max="max ?? '2199-12-31'"
      required
    />
  </FieldFrame>
</template>
