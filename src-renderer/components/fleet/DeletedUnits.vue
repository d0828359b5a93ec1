<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import { formatInstant } from '#shared/format.ts';
import { call } from '../../api/client.ts';
import { useAction } from '../../composables/use-action.ts';
import { useQuery } from '../../composables/use-query.ts';
import DataGrid from '../common/DataGrid.vue';
import FormDialog from '../common/FormDialog.vue';
import type { GridColumn } from '../common/grid-column.ts';

const COLUMNS: GridColumn<{ id: number; name: string; deletedAt: string }>[] = [
  { key: 'name', title: 'Unit', text: ({ name }) => name },
  { key: 'deleted', title: 'Deleted', width: 140, text: ({ deletedAt }) => formatInstant(deletedAt) },
  { key: 'restore', title: 'Undo', width: 90 },
];

const { data: deleted } = useQuery('units.deleted', () => ({}));
const { attempt } = useAction();
const isOpen = ref(false);
</script>

<template>
  <NButton v-if="deleted?.length" quaternary @click="isOpen = true">Deleted ({{ deleted.length }})</NButton>
  <FormDialog v-model="isOpen" title="Deleted units" action="Close" :width="520">
    <DataGrid
      label="Deleted units"
      :rows="deleted ?? []"
      :columns="COLUMNS"
      :name-of="({ name }) => name"
      style="max-height: 50vh"
    >
      <template #restore="{ row }">
        <NButton size="tiny" @click="attempt(() => call('units.undelete', { ids: [row.id] }))"
          >Restore</NButton
        >
      </template>
    </DataGrid>
  </FormDialog>
</template>
