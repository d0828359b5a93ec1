<script setup lang="ts">
import { withoutFlags } from '../../api/messages.ts';
import NoticeBox from '../common/NoticeBox.vue';

const SHOWN_AT_ONCE = 4;

defineProps<{ warnings: readonly string[] }>();
</script>

<template>
  <NoticeBox v-if="warnings.length" kind="warning">
    <p v-for="warning in warnings.slice(0, SHOWN_AT_ONCE)" :key="warning">{{ withoutFlags(warning) }}</p>
    <details v-if="warnings.length > SHOWN_AT_ONCE">
      <summary>{{ warnings.length - SHOWN_AT_ONCE }} more</summary>
      <p v-for="warning in warnings.slice(SHOWN_AT_ONCE)" :key="warning">{{ withoutFlags(warning) }}</p>
    </details>
  </NoticeBox>
</template>

<style scoped>
p + p {
  margin-top: 3px;
}
</style>
