<script setup lang="ts">
import { reactive, watch } from 'vue';
import { type Direction, DIRECTIONS } from '#shared/domain/criterion.ts';
import type { Unit } from '#shared/domain/unit.ts';
import { countOf, indicatorLabel } from '#shared/format.ts';
import { call } from '../../api/client.ts';
import FormDialog from '../common/FormDialog.vue';
import NumberField from '../common/NumberField.vue';
import SelectField from '../common/SelectField.vue';
import TextField from '../common/TextField.vue';

const { units } = defineProps<{ units: readonly Unit[] }>();
const isOpen = defineModel<boolean>({ required: true });
const form = reactive({
  threshold: '',
  rated: null as number | null,
  direction: 'falling' as Direction,
  confirmations: null as number | null,
});

watch(isOpen, () => {
  if (!isOpen.value) return;
  const [{ criterion, rated }] = units;
  Object.assign(form, criterion, {
    threshold: String(criterion.threshold),
    rated: units.every((unit) => unit.rated === rated) ? rated : null,
  });
});

function submit(): Promise<null> {
  const { threshold, direction, confirmations } = form;
  // An empty field clears one unit's rating, but leaves those of several as they are.
  const rated = form.rated ?? (units.length === 1 ? null : undefined);
  return call('units.setCriterion', {
    ids: units.map(({ id }) => id),
    threshold,
    direction,
    rated,
    confirmations: confirmations ?? undefined,
  });
}
</script>

<template>
  <FormDialog
    v-model="isOpen"
    :title="`End of life for ${units.length === 1 ? units[0].name : countOf(units.length, 'unit')}`"
    action="Set"
    :submit="submit"
  >
    <TextField
      v-model="form.threshold"
      label="Threshold"
      :hint="`${units[0] && indicatorLabel(units[0].indicator)}, or a share of the rated value such as 80%.`"
    />
    <NumberField
      v-model="form.rated"
      label="Rated value"
      hint="State of health is a share of this, or else of the first measurements."
      :min="0"
    />
    <SelectField
      v-model="form.direction"
      label="With wear the indicator is"
      :options="DIRECTIONS.map((value) => ({ value, label: value }))"
    />
    <NumberField
      v-model="form.confirmations"
      label="Measurements in a row that make a failure"
      :min="1"
      integer
    />
  </FormDialog>
</template>
