<script setup lang="ts">
import PageHeader from '../components/common/PageHeader.vue';
</script>

<template>
  <PageHeader title="Plan" />
</template>
