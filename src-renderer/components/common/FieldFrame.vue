<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; hint?: string; inline?: boolean; problem?: string }>();
const id = useId();
</script>

<template>
  <div class="field" :class="{ inline }" :title="problem || undefined">
    <label :for="id" class="muted">{{ label }}</label>
    <slot :id="id" />
    <p v-if="problem && !inline" class="danger hint">{{ problem }}</p>
    <p v-else-if="hint" class="muted hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
.inline {
  flex-direction: row;
  align-items: center;
  gap: 6px;
  white-space: nowrap;
}
.hint {
  font-size: 12px;
}
</style>
