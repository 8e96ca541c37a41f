/** Finds the Chromium that the end-to-end tests drive. */
import { existsSync } from 'node:fs';
import { chromium, type LaunchOptions } from '@playwright/test';
import { onPath } from './programs.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** One on PATH, else Playwright's own. */
export function findBrowser(): string | undefined {
  return [...NAMES.map(onPath), chromium.executablePath()].find((path) => path && existsSync(path));
}

/** Parts of the browser's own interface, for which it starts further processes with every page. */
const UNUSED = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];

/** The last list of features counts, so those of Playwright's own that keep the browser quiet are repeated. */
const QUIET = [
  'AimEnabled',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

/** Without a graphics card, pages are drawn much faster directly than on an emulated one. WebGL is emulated either way. */
export const launchOptions = (): LaunchOptions => ({
  executablePath: findBrowser(),
  args: ['--disable-gpu', `--disable-features=${[...UNUSED, ...QUIET].join()}`],
});
