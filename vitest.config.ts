import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves a core idle, which on a two-core machine doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node runs the TypeScript itself: Vite's module runner slows the numerical loops several times over.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
