<script setup lang="ts">
import { darkTheme, type GlobalThemeOverrides, NConfigProvider, NMessageProvider } from 'naive-ui';
import { computed } from 'vue';
import AppShell from './components/shell/AppShell.vue';
import { useTheme } from './stores/theme.ts';

const theme = useTheme();
const SMALL = { size: 'small' } as const;
const sizes = { Button: SMALL, Input: SMALL, InputNumber: SMALL, Select: SMALL, Tag: SMALL };

const overrides = computed((): GlobalThemeOverrides => {
  const { forecast, danger, warning, good, surface, text, muted } = theme.palette;
  const roles = Object.entries({ primary: forecast, info: forecast, error: danger, warning, success: good });
  const colours = roles.flatMap(([role, colour]) =>
    ['', 'Hover', 'Pressed'].map((state) => [`${role}Color${state}`, colour]),
  );
  return {
    common: {
      ...Object.fromEntries(colours),
      fontFamily: 'system-ui, sans-serif',
      fontSize: '13px',
      fontSizeSmall: '13px',
      fontSizeMedium: '13px',
      borderRadius: '5px',
      textColor2: text,
      textColor3: muted,
      placeholderColor: muted,
      modalColor: surface,
      cardColor: surface,
    },
    // As the native fields beside them.
    Input: { color: surface, border: `1px solid color-mix(in srgb, ${muted} 35%, ${surface})` },
  };
});
</script>

<template>
  <NConfigProvider
    :theme="theme.isDark ? darkTheme : null"
    :theme-overrides="overrides"
    :component-options="sizes"
    abstract
  >
    <NMessageProvider placement="bottom" keep-alive-on-hover>
      <AppShell />
    </NMessageProvider>
  </NConfigProvider>
</template>
