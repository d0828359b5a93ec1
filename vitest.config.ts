import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node runs the TypeScript itself: Vite's module runner slows the numerical loops several times over.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
