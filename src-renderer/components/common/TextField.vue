<script setup lang="ts">
import { NInput } from 'naive-ui';
import FieldFrame from './FieldFrame.vue';

const { placeholder = '' } = defineProps<{
  label: string;
  hint?: string;
  placeholder?: string;
  inline?: boolean;
  multiline?: boolean;
}>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <FieldFrame v-slot="{ id }" :label="label" :hint="hint" :inline="inline">
    <NInput
      v-model:value="text"
      :type="multiline ? 'textarea' : 'text'"
      :placeholder="placeholder"
      :input-props="{ id }"
    />
  </FieldFrame>
</template>
