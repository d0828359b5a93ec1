<script setup lang="ts"></script>

<template>
  <span />
</template>
