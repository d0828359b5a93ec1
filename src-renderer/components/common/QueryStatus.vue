<script setup lang="ts">
import { NButton, NSpin } from 'naive-ui';
import type { Query } from '../../composables/use-query.ts';
import NoticeBox from './NoticeBox.vue';

/** Why a query has no answer: its failure or, given the words for it, that the first is on its way. */
defineProps<{ query: Query<unknown>; waiting?: string }>();
</script>

<template>
  <NoticeBox v-if="query.failure.value" :kind="query.failure.value.kind === 'cancelled' ? 'info' : 'error'">
    {{ query.failure.value.message }}
    <template #actions><NButton @click="query.reload">Try again</NButton></template>
  </NoticeBox>
  <div
    v-else-if="waiting && query.loading.value && !query.data.value"
    class="row muted waiting"
    role="status"
  >
    <NSpin :size="14" aria-hidden="true" />{{ waiting }}
  </div>
</template>

<style scoped>
.waiting {
  justify-content: center;
  padding: 40px 0;
  /* A quick answer would only make it flicker. */
  animation: unseen 0.3s step-end;
}
@keyframes unseen {
  from {
    visibility: hidden;
  }
}
</style>
