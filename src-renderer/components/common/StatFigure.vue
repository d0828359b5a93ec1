<script setup lang="ts">
defineProps<{ label: string; value: string }>();
</script>

<template>
  <div role="group" :aria-label="label">
    <p class="muted">{{ label }}</p>
    <p class="value">{{ value }}</p>
    <p class="muted"><slot /></p>
  </div>
</template>

<style scoped>
.value {
  font-size: 20px;
  font-weight: 600;
  line-height: 1.3;
}
</style>
