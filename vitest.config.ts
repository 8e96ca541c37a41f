import { availableParallelism } from 'node:os';
import { defineConfig, type TestProjectConfiguration } from 'vitest/config';

/** Checks that need outside programs, or that install and pack whole copies, have scripts of their own. */
const SEPARATE: Record<string, string> = {
  programs: 'test/**/*.programs.ts',
  packaging: 'test/packaging/*.check.ts',
};

/**
 * Only ends a wait that would never end. A test that computes cannot be interrupted, so a tighter limit could do
 * nothing but fail a right answer on a busy machine. Speed is measured by `npm run bench`.
 */
const HANG_LIMIT_MS = 30 * 60_000;

/** The engine's tests mock nothing, so they share a process and its compiled code. */
const PROJECTS = [
  { extends: true, test: { name: 'engine', include: ['test/engine/**/*.test.ts'], isolate: false } },
  { extends: true, test: { name: 'app', include: ['test/**/*.test.ts'], exclude: ['test/engine/**'] } },
] satisfies TestProjectConfiguration[];

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode in SEPARATE ? { include: [SEPARATE[mode]] } : { projects: PROJECTS }),
    tags: [{ name: 'long', description: 'Many samples or large inputs. `npm run test:long` runs them.' }],
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    setupFiles: 'test/support/setup.ts',
    testTimeout: HANG_LIMIT_MS,
    hookTimeout: HANG_LIMIT_MS,
  },
}));
