<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { ref, watch } from 'vue';
import { toFailure } from '#shared/errors.ts';
import NoticeBox from './NoticeBox.vue';

/** It closes when `submit` resolves, and shows the reason if it rejects. Without one it only informs. */
const { submit, width = 440 } = defineProps<{
  title: string;
  action: string;
  submit?: () => Promise<unknown>;
  width?: number;
}>();
const isOpen = defineModel<boolean>({ required: true });
const busy = ref(false);
const problem = ref<string | null>(null);
watch(isOpen, () => (problem.value = null));

async function send(): Promise<void> {
  busy.value = true;
  try {
    await submit?.();
    isOpen.value = false;
  } catch (error) {
    problem.value = toFailure(error).message;
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <NModal v-model:show="isOpen" :mask-closable="false">
    <div role="dialog" aria-modal="true" :aria-label="title" class="dialog" :style="{ width: `${width}px` }">
      <form class="stack" @submit.prevent="send">
        <h2>{{ title }}</h2>
        <slot />
        <NoticeBox v-if="problem" kind="error">{{ problem }}</NoticeBox>
        <div class="row buttons">
          <NButton v-if="submit" @click="isOpen = false">Cancel</NButton>
          <NButton type="primary" attr-type="submit" :disabled="busy">{{ action }}</NButton>
        </div>
      </form>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  max-width: 94vw;
  padding: 16px 18px;
  border-radius: 8px;
  background: var(--surface);
}
h2 {
  font-size: 16px;
  overflow-wrap: anywhere;
}
.buttons {
  justify-content: end;
}
</style>
