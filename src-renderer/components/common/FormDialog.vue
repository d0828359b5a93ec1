<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { onUnmounted, ref, watch } from 'vue';
import { shownFailure } from '../../api/messages.ts';
import { useAction } from '../../composables/use-action.ts';
import NoticeBox from './NoticeBox.vue';

/** It closes when `submit` resolves, and shows the reason if it rejects. Without one it only informs. */
const { submit, width = 440 } = defineProps<{
  title: string;
  action: string;
  submit?: () => Promise<unknown>;
  /** What `submit` rests on is still loading. */
  waiting?: boolean;
  width?: number;
}>();
const isOpen = defineModel<boolean>({ required: true });
const { complain } = useAction();
const busy = ref(false);
const problem = ref<string | null>(null);
watch(isOpen, () => (problem.value = null));

// The work goes on if the dialog is hidden, and its failure must still be told.
let isMounted = true;
onUnmounted(() => (isMounted = false));

async function send({ target }: Event): Promise<void> {
  const invalid = (target as HTMLFormElement).querySelector<HTMLInputElement>('input:invalid');
  problem.value = invalid && `${invalid.labels?.[0].textContent}: ${invalid.validationMessage}`;
  if (invalid) return invalid.focus();
  busy.value = true;
  try {
    await submit?.();
    isOpen.value = false;
  } catch (error) {
    if (isOpen.value && isMounted) problem.value = shownFailure(error).message;
    else complain(error);
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <NModal v-model:show="isOpen" :mask-closable="false">
    <div role="dialog" aria-modal="true" :aria-label="title" class="dialog" :style="{ width: `${width}px` }">
      <form
        class="stack"
        novalidate
        @submit.prevent="send"
        @beforeinput="problem = null"
        @change="problem = null"
      >
        <h2>{{ title }}</h2>
        <slot />
        <NoticeBox v-if="problem" kind="error">{{ problem }}</NoticeBox>
        <div class="row buttons">
          <NButton v-if="submit" @click="isOpen = false">{{ busy ? 'Hide' : 'Cancel' }}</NButton>
          <NButton
            type="primary"
            attr-type="submit"
            :disabled="busy || waiting"
            :loading="busy"
            :aria-label="action"
            >{{ action }}</NButton
          >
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
