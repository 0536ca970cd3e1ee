// Fails unless the server at the given address serves the console and the API's page, with every
// script and style sheet that they name.
const assert = require('node:assert');

async function fetchText(url, type) {
  const response = await fetch(url);
  assert.strictEqual(response.status, 200, `${url} answered ${response.status}`);
  assert.match(response.headers.get('content-type'), type, `${url} is of the wrong type`);
  return response.text();
}

async function checkPage(url) {
  const page = await fetchText(url, /html/);
  const assets = [...page.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)];
  assert(assets.length > 0, `${url} names no script`);
  for (const [, path] of assets) await fetchText(new URL(path, url), /javascript|css/);
}

for (const path of ['/', '/docs']) checkPage(new URL(path, process.argv[2]));
