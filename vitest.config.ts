import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.ts'],
    globalSetup: ['test/support/media-setup.ts'],
    // Many tests wait for a process or a socket, so two cores bear two of them.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, because tests use real sockets and files, and build machines are slow.
    testTimeout: 90_000,
    hookTimeout: 90_000,
  },
});
