<script setup lang="ts">
import { NButton } from 'naive-ui';
import { useAction } from '../../composables/use-action.ts';
import { useImporting } from '../../stores/importing.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import EmptyState from '../common/EmptyState.vue';

const importing = useImporting();
const store = useWorkspace();
const { attempt, busy } = useAction();
</script>

<template>
  <EmptyState title="No cells here yet">
    Drop your cycler's exports on this window, as files or a folder. Or look around first in a separate
    workspace of simulated cells, some failed and some still running.
    <template #actions>
      <NButton type="primary" size="medium" :disabled="busy" @click="attempt(store.openDemo)">
        {{ busy ? 'Simulating cells…' : 'See a forecast on simulated cells' }}
      </NButton>
      <NButton size="medium" @click="importing.open()">Import your own files…</NButton>
    </template>
  </EmptyState>
</template>
