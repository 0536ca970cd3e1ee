// The browser that the console's tests and benchmark drive.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const { HEADROOM_CHROMIUM, PATH = '' } = process.env;

const chromiumPath =
  HEADROOM_CHROMIUM ||
  PATH.split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

module.exports = {
  chromiumPath,
  NO_CHROMIUM: 'no Chromium is on PATH or named by HEADROOM_CHROMIUM',
};
