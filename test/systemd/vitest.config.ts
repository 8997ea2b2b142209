import { defineConfig } from 'vitest/config';

// These checks are no part of `npm test`: they boot a host under emulation, which is many times slower than a real one.
export default defineConfig({
  test: { include: ['test/systemd/*.check.ts'], testTimeout: 600_000, hookTimeout: 900_000, reporters: ['verbose'] },
});
