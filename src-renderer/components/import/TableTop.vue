<script setup lang="ts">
import type { TablePreview } from '#shared/domain/reading.ts';

const MOST_COLUMNS = 60;
defineProps<{ table: TablePreview }>();
</script>

<template>
  <div class="scroller" role="group" aria-label="First rows of the file" tabindex="0">
    <table class="plain">
      <thead>
        <tr>
          <th v-for="(heading, i) in table.columns.slice(0, MOST_COLUMNS)" :key="i" scope="col">
            {{ heading || `(${i + 1})` }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, row) in table.rows" :key="row">
          <td v-for="(_, i) in table.columns.slice(0, MOST_COLUMNS)" :key="i">{{ cells[i] }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
  font-size: 12px;
  white-space: nowrap;
}
table.plain :is(th, td) {
  padding: 2px 8px;
}
</style>
