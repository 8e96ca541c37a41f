/** The built window on an empty store, outside the test runner: for the picture scripts and the benchmark. */
import { chromium, type BrowserContextOptions } from '@playwright/test';
import { launchOptions } from '../../../scripts/browser.ts';
import { startServer, type Server } from '../../support/server.ts';
import { App } from './app.ts';
import { watchRendering } from './drawn.ts';

/** Only stops a hang. */
const TIMEOUT_MS = 300_000;

export async function withWindow<Result>(
  options: BrowserContextOptions,
  work: (app: App, server: Server) => Promise<Result>,
): Promise<Result> {
  const server = await startServer();
  try {
    const browser = await chromium.launch(launchOptions());
    try {
      const page = await browser.newPage({ reducedMotion: 'reduce', ...options });
      page.setDefaultTimeout(TIMEOUT_MS);
      await watchRendering(page);
      await page.goto(server.url);
      return await work(new App(page), server);
    } finally {
      await browser.close();
    }
  } finally {
    await server.stop();
  }
}
