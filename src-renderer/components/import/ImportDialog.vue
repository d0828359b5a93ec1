<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import { useImporting } from '../../stores/importing.ts';

// The form draws charts, whose library the first screen can do without.
const ImportForm = defineAsyncComponent(() => import('./ImportForm.vue'));
const importing = useImporting();
</script>

<template>
  <ImportForm v-if="importing.isOpen" />
</template>
