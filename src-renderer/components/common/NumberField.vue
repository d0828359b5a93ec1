<script setup lang="ts">
import { NInput } from 'naive-ui';
import { computed, ref, useTemplateRef, watch, watchPostEffect } from 'vue';
import { readTypedNumber } from '#shared/typed-number.ts';
import FieldFrame from './FieldFrame.vue';

/** Text that is no acceptable number is neither corrected nor dropped: it stays, and holds up its form. */
const {
  placeholder = '',
  min = -Infinity,
  max = Infinity,
  integer,
} = defineProps<{
  label: string;
  hint?: string;
  placeholder?: string;
  inline?: boolean;
  min?: number;
  max?: number;
  integer?: boolean;
}>();
const value = defineModel<number | null>({ required: true });
const field = useTemplateRef<InstanceType<typeof NInput>>('field');
const text = ref(String(value.value ?? ''));
const isFocused = ref(false);

const typed = computed(() => (text.value.trim() === '' ? null : readTypedNumber(text.value)));
const problem = computed(() => {
  const number = typed.value;
  if (number === null) return '';
  if (number === 'no number') return 'This is not a number.';
  if (number === 'ambiguous') return 'Write it with a decimal point, or no comma.';
  if (integer && !Number.isInteger(number)) return 'It must be a whole number.';
  if (number < min) return `It must be ${min} or more.`;
  return number > max ? `It must be ${max} or less.` : '';
});

function take(input: string): void {
  text.value = input;
  if (!problem.value && typeof typed.value !== 'string') value.value = typed.value;
}

watch([value, isFocused], ([now], [before]) => {
  const isSettled = !isFocused.value && (now !== before || !problem.value);
  if (isSettled && now !== typed.value) text.value = String(now ?? '');
});
watchPostEffect(() => field.value?.inputElRef?.setCustomValidity(problem.value));
</script>

<template>
  <FieldFrame
    v-slot="{ id }"
    :label="label"
    :hint="hint"
    :inline="inline"
    :problem="isFocused ? '' : problem"
  >
    <NInput
      ref="field"
      :value="text"
      :placeholder="placeholder"
      :status="problem ? 'error' : undefined"
      :input-props="{ id, inputmode: 'decimal', 'aria-invalid': Boolean(problem) }"
      @update:value="take"
      @focus="isFocused = true"
      @blur="isFocused = false"
    />
  </FieldFrame>
</template>
