<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { Query } from '../../composables/use-query.ts';
import NoticeBox from './NoticeBox.vue';

defineProps<{ query: Pick<Query<unknown>, 'failure' | 'reload'> }>();
</script>

<template>
  <NoticeBox v-if="query.failure.value" :kind="query.failure.value.kind === 'cancelled' ? 'info' : 'error'">
    {{ query.failure.value.message }}
    <template #actions><NButton @click="query.reload">Try again</NButton></template>
  </NoticeBox>
</template>
