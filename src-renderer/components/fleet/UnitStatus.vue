<script setup lang="ts">
import { computed } from 'vue';
import { type FleetUnit, unitStatus } from '#shared/domain/unit.ts';

const LOOKS = {
  running: { sign: '●', label: 'Running', tone: 'good' },
  failed: { sign: '■', label: 'Failed', tone: 'danger' },
  retired: { sign: '○', label: 'Retired', tone: 'muted' },
};

const { unit } = defineProps<{ unit: FleetUnit }>();
const look = computed(() => LOOKS[unitStatus(unit)]);
</script>

<template>
  <span>
    <span :class="look.tone" aria-hidden="true">{{ look.sign }}</span> {{ look.label
    }}<span v-if="unit.banked" class="muted">, banked</span>
  </span>
</template>
