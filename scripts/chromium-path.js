// The browser that the console's tests and benchmark drive.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

// The headless shell comes first, since the tests take a quarter less time in it.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'chrome.exe',
];
const { HEADROOM_CHROMIUM, PATH = '' } = process.env;

const chromiumPath =
  HEADROOM_CHROMIUM ||
  NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))).find(
    existsSync,
  );

module.exports = {
  chromiumPath,
  NO_CHROMIUM: 'no Chromium is on PATH or named by HEADROOM_CHROMIUM',
};
