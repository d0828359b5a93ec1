import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import { DARK, LIGHT } from '#shared/charts/palette.ts';

const STORAGE_KEY = 'cellspan.theme';

/** Follows the system until the user chooses. */
export const useTheme = defineStore('theme', () => {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.onchange = ({ matches }) => (systemIsDark.value = matches);
  const chosen = ref(localStorage.getItem(STORAGE_KEY));
  const isDark = computed(() => (chosen.value ? chosen.value === 'dark' : systemIsDark.value));
  const palette = computed(() => (isDark.value ? DARK : LIGHT));

  watchEffect(() => {
    const root = document.documentElement;
    root.dataset.theme = isDark.value ? 'dark' : 'light';
    for (const [role, colour] of Object.entries(palette.value)) {
      if (typeof colour === 'string') root.style.setProperty(`--${role}`, colour);
    }
  });

  function toggle(): void {
    chosen.value = isDark.value ? 'light' : 'dark';
    localStorage.setItem(STORAGE_KEY, chosen.value);
  }

  return { isDark, palette, toggle };
});
