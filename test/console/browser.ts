import { AxeBuilder } from '@axe-core/playwright';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumPath, NO_CHROMIUM } from '../../scripts/chromium-path';
import { eventually } from '../support/server';

const { HEADROOM_REQUIRE_BROWSER, HEADROOM_SCREENSHOTS } = process.env;

const PATIENCE_MS = 40_000;
const DESKTOP = { width: 1360, height: 860 };
export const PHONE = { width: 390, height: 780 };

let browser;
let faults = [];
let brokenStep = null;

/** A `describe` with Chromium running. Its tests fail on any error or blocked resource in a page. */
export function describeInBrowser(title, body) {
  if (!chromiumPath) {
    if (HEADROOM_REQUIRE_BROWSER)
      throw new Error(`HEADROOM_REQUIRE_BROWSER is set, but ${NO_CHROMIUM}`);
    process.stderr.write(`Skipping the browser tests of ${title}: ${NO_CHROMIUM}\n`);
    return describe.skip(title, body);
  }
  return describe(title, () => {
    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath: chromiumPath,
        args: ['--disable-gpu', '--disable-quic'],
      });
    });
    afterAll(() => browser?.close());
    afterEach(() => {
      const found = faults;
      faults = [];
      expect(found).toEqual([]);
    });
    body();
  });
}

/** One step of a story. A failure reports what each page shows, and later steps do not wait in vain. */
export function step(title, run) {
  it(title, async () => {
    if (brokenStep) throw new Error(`Not run, since “${brokenStep}” failed`);
    try {
      await run();
    } catch (error) {
      brokenStep = title;
      for (const page of browser.contexts().flatMap((context) => context.pages())) {
        const text = await page.locator('body').innerText();
        faults.push(`Shown at ${page.url()}: ${text.replace(/\s+/g, ' ')}`);
      }
      throw error;
    }
  });
}

/** A browser context of its own: like another person's computer. */
export async function newComputer(viewport = DESKTOP) {
  const context = await browser.newContext({
    viewport,
    timezoneId: 'UTC',
    reducedMotion: 'reduce',
  });
  context.setDefaultTimeout(PATIENCE_MS);
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('console', (message) => {
    // Chromium logs every refused request and cut socket. Tests cause those, and check what is shown.
    const isOfNetwork = /^(Failed to load resource|WebSocket connection to)/.test(message.text());
    if (message.type() === 'error' && !isOfNetwork) faults.push(message.text());
  });
  context.on('dialog', (dialog) => {
    faults.push(`A script opened a dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  return context;
}

export async function visit(link, viewport) {
  const page = await (await newComputer(viewport)).newPage();
  await page.goto(link);
  return page;
}

/** Checks a screen with axe, and that it fits the window. HEADROOM_SCREENSHOTS keeps a picture. */
export async function inspect(page, name) {
  await page.getByText('Loading…').first().waitFor({ state: 'hidden' });
  if (HEADROOM_SCREENSHOTS) {
    const fullPage = !(await page.getByRole('dialog').isVisible());
    await page.screenshot({ path: join(HEADROOM_SCREENSHOTS, `${name}.png`), fullPage });
  }
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  for (const { id, impact, nodes } of violations) {
    if (impact !== 'serious' && impact !== 'critical') continue;
    faults.push(`${name}: ${id} in ${nodes[0].html} ${nodes[0].failureSummary}`);
  }
  const overflow = await page.evaluate('document.documentElement.scrollWidth - innerWidth');
  if (overflow > 0) faults.push(`${name}: ${overflow} px wider than the window`);
}

/** A page changes some time after the click that caused it, so an assertion is tried until it holds. */
export const soon = (assertion) => eventually(() => assertion().then(() => true), PATIENCE_MS);

export const see = (within, text) => within.getByText(text).first().waitFor();
export const field = (within, label) => within.getByLabel(label, { exact: true });
export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const press = (within, name) => button(within, name).click();
export const unfold = (page, title) => page.locator('summary', { hasText: title }).click();
export const follow = (within, name) => within.getByRole('link', { name, exact: true }).click();

export const row = (page, table, text) =>
  page.getByRole('table', { name: table, exact: true }).locator('tbody tr', { hasText: text });

export async function fill(within, values) {
  for (const [label, value] of Object.entries(values)) await field(within, label).fill(value);
}

/** Presses a button, fills in the dialog that it opens, and confirms. */
export async function act(page, opener, confirm = opener, values = {}) {
  await press(page, opener);
  const dialog = page.getByRole('dialog');
  await fill(dialog, values);
  await press(dialog, confirm);
  await dialog.waitFor({ state: 'detached' });
}

/** `file` is a path, or a name and its text. */
export async function upload(page, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, name)]);
  const inMemory = () => ({
    name: file.name,
    mimeType: 'text/plain',
    buffer: Buffer.from(file.text),
  });
  await chooser.setFiles(typeof file === 'string' ? file : inMemory());
}

export async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  const path = await saved.path();
  return { path, text: await readFile(path, 'utf8') };
}
