<script setup lang="ts">
import type { SettingField, Settings } from '#shared/domain/forecast.ts';
import NumberField from './NumberField.vue';
import SelectField from './SelectField.vue';
import TextField from './TextField.vue';

/** A method's settings, made from its schema. Only what differs from the default is kept. */
defineProps<{ fields: readonly SettingField[] }>();
const settings = defineModel<Settings>({ required: true });

function change({ key }: SettingField, value: Settings[string] | null): void {
  settings.value = { ...settings.value, [key]: value === null || value === '' ? undefined : value };
}

function optionsOf({
  type,
  choices = [],
  default: preset,
}: SettingField): { value: Settings[string]; label: string }[] {
  const options =
    type === 'boolean'
      ? [
          { value: false, label: 'Off' },
          { value: true, label: 'On' },
        ]
      : choices.map((value) => ({ value, label: value }));
  return preset === undefined ? [{ value: undefined, label: 'Automatic' }, ...options] : options;
}
</script>

<template>
  <div class="fields">
    <template v-for="field in fields" :key="field.key">
      <SelectField
        v-if="field.type === 'choice' || field.type === 'boolean'"
        :label="field.label"
        :hint="field.description"
        :options="optionsOf(field)"
        :model-value="settings[field.key] ?? field.default"
        @update:model-value="change(field, $event)"
      />
      <TextField
        v-else-if="field.type === 'text'"
        :label="field.label"
        :hint="field.description"
        :placeholder="String(field.default ?? '')"
        :model-value="String(settings[field.key] ?? '')"
        @update:model-value="change(field, $event)"
      />
      <NumberField
        v-else
        :label="field.label"
        :hint="field.description"
        :placeholder="String(field.default ?? 'Automatic')"
        :min="field.minimum"
        :max="field.maximum"
        :integer="field.type === 'integer'"
        :model-value="(settings[field.key] as number | undefined) ?? null"
        @update:model-value="change(field, $event)"
      />
    </template>
    <slot />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
  gap: 10px 16px;
}
</style>
