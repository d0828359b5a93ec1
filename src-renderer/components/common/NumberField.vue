<script setup lang="ts">
import { NInputNumber } from 'naive-ui';
import FieldFrame from './FieldFrame.vue';

const { placeholder = '' } = defineProps<{
  label: string;
  hint?: string;
  placeholder?: string;
  inline?: boolean;
  min?: number;
  max?: number;
  integer?: boolean;
}>();
const value = defineModel<number | null>({ required: true });

/** A decimal comma is as good as a point, except where it could mark thousands: that text is refused. */
function parse(text: string): number | null {
  if (text.trim() === '') return null;
  return /^\s*-?[1-9]\d{0,2},\d{3}\s*$/.test(text) ? NaN : Number(text.replace(',', '.'));
}
</script>

<template>
  <FieldFrame v-slot="{ id }" :label="label" :hint="hint" :inline="inline">
    <NInputNumber
      v-model:value="value"
      :min="min"
      :max="max"
      :precision="integer ? 0 : undefined"
      :parse="parse"
      :placeholder="placeholder"
      :show-button="false"
      :input-props="{ id }"
    />
  </FieldFrame>
</template>
