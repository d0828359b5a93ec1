<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, reactive, shallowRef } from 'vue';
import type { JobState } from '#shared/api/events.ts';
import { call, onEvent } from '../../api/client.ts';

/** Quick jobs would only flicker. */
const SHOW_AFTER_MS = 400;

const jobs = shallowRef<JobState[]>([]);
const slow = reactive(new Set<number>());
const shown = computed(() => jobs.value.filter(({ id }) => slow.has(id)));

onEvent((event) => {
  if (event.type !== 'jobs') return;
  const started = event.jobs.filter(({ id }) => !jobs.value.some((known) => known.id === id));
  for (const { id } of started)
    setTimeout(() => jobs.value.some((job) => job.id === id) && slow.add(id), SHOW_AFTER_MS);
  jobs.value = event.jobs;
});
</script>

<template>
  <!-- Above a dialog's backdrop, so that an import can be cancelled while its dialog is open. -->
  <section v-if="shown.length" aria-label="Work in progress" class="stack tray">
    <div v-for="{ id, label, progress } in shown" :key="id">
      <p class="label">{{ label }}</p>
      <div class="row">
        <progress v-if="progress === null" class="grow" :aria-label="label" />
        <progress v-else class="grow" :aria-label="label" :value="progress" />
        <NButton size="tiny" @click="call('jobs.cancel', { id })">Cancel</NButton>
      </div>
    </div>
  </section>
</template>

<style scoped>
.tray {
  z-index: 5000;
  padding: 8px;
  border: 1px solid var(--grid);
  border-radius: 6px;
  background: var(--surface);
}
.label {
  overflow-wrap: anywhere;
}
progress {
  width: 0;
  accent-color: var(--forecast);
}
</style>
