<script setup lang="ts">
import { reactive, watch } from 'vue';
import type { DiagnosisSettings } from '#shared/domain/diagnosis.ts';
import { InputError } from '#shared/errors.ts';
import { call } from '../../api/client.ts';
import FormDialog from '../common/FormDialog.vue';
import NumberField from '../common/NumberField.vue';
import SelectField from '../common/SelectField.vue';

const KINDS = [
  { value: 'adaptive', label: 'Adaptive, from the false-alarm rate' },
  { value: 'fixed', label: 'Fixed' },
] as const;

const { settings } = defineProps<{ settings: DiagnosisSettings }>();
const isOpen = defineModel<boolean>({ required: true });

const toPercent = (share: number): number | null => Number((100 * share).toPrecision(12));
const shown = (): { thresholdKind: DiagnosisSettings['thresholdKind'] } & Record<
  'falseAlarms' | 'misses' | 'fixed',
  number | null
> => ({
  thresholdKind: settings.thresholdKind,
  falseAlarms: toPercent(settings.falseAlarmRate),
  misses: toPercent(settings.missRate),
  fixed: toPercent(settings.fixedShare),
});
const form = reactive(shown());
watch(isOpen, () => Object.assign(form, shown()));

function toShare(percent: number | null): number {
  if (percent === null) throw new InputError('Every field needs a number.');
  return Number((percent / 100).toPrecision(12));
}

async function submit(): Promise<void> {
  const { thresholdKind, falseAlarms, misses, fixed } = form;
  const chosen = {
    thresholdKind,
    falseAlarmRate: toShare(falseAlarms),
    missRate: toShare(misses),
    fixedShare: toShare(fixed),
  };
  await call('alarms.diagnose', { settings: chosen });
}
</script>

<template>
  <FormDialog v-model="isOpen" title="Diagnosis settings" action="Diagnose again" :submit="submit">
    <NumberField
      v-model="form.falseAlarms"
      label="False-alarm rate (%)"
      hint="Of a healthy unit's measurements. Nearly all of these become outlier marks; false faults are far rarer."
      :min="0.0001"
      :max="10"
    />
    <details>
      <summary>Advanced</summary>
      <div class="stack">
        <NumberField
          v-model="form.misses"
          label="Miss rate (%)"
          hint="A regeneration is declared once its type II error is this low."
          :min="0.1"
          :max="50"
        />
        <SelectField v-model="form.thresholdKind" label="Threshold for residuals" :options="KINDS" />
        <NumberField
          v-model="form.fixed"
          label="Fixed threshold (% of the starting level)"
          hint="Both thresholds are drawn, whichever decides."
          :min="0.001"
          :max="50"
        />
      </div>
    </details>
    <p class="muted">Every unit is diagnosed again. Reviews and notes are kept.</p>
  </FormDialog>
</template>

<style scoped>
details .stack {
  margin-top: 10px;
}
</style>
