<script setup lang="ts" generic="Value">
import { computed, ref } from 'vue';
import SelectField from './SelectField.vue';
import TextField from './TextField.vue';

const MOST_LISTED = 200;

/** A choice among what may be thousands: a search then narrows the list. The first option and the chosen one always stay. */
const { options } = defineProps<{
  label: string;
  options: readonly { value: Value; label: string }[];
  inline?: boolean;
}>();
const chosen = defineModel<Value>({ required: true });
const search = ref('');

const listed = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  let found = 0;
  return options.filter(
    ({ value, label }, i) =>
      i === 0 || value === chosen.value || (label.toLowerCase().includes(wanted) && ++found <= MOST_LISTED),
  );
});
</script>

<template>
  <TextField
    v-if="options.length > MOST_LISTED + 1"
    v-model="search"
    label="Find a unit"
    placeholder="Part of its name"
    :inline="inline"
  />
  <SelectField v-model="chosen" :label="label" :options="listed" :inline="inline" />
</template>
