<script setup lang="ts" generic="Value">
import FieldFrame from './FieldFrame.vue';

defineProps<{
  label: string;
  options: readonly { value: Value; label: string }[];
  hint?: string;
  inline?: boolean;
}>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <!-- The native control: screen readers and keyboards know it, which is not so of the library's. -->
  <FieldFrame v-slot="{ id }" :label="label" :hint="hint" :inline="inline">
    <select :id="id" v-model="chosen" class="native" :class="{ inline }">
      <option v-for="(option, i) in options" :key="i" :value="option.value">{{ option.label }}</option>
    </select>
  </FieldFrame>
</template>

<style scoped>
select {
  min-width: 0;
  text-overflow: ellipsis;
}
select.inline {
  max-width: 210px;
}
</style>
