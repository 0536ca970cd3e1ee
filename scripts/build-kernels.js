// Assembles kernels.wat into kernels.generated.ts, which is committed so that building needs no
// WebAssembly tools. A test fails if the two differ.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const loadWabt = require('wabt');

const FOLDER = join(__dirname, '../src/core/grid/lanes');

async function assembleKernels() {
  const wabt = await loadWabt();
  const parsed = wabt.parseWat('kernels.wat', readFileSync(join(FOLDER, 'kernels.wat'), 'utf8'));
  parsed.validate();
  return Buffer.from(parsed.toBinary({}).buffer).toString('base64');
}

async function main() {
  const source = `// Made from kernels.wat by scripts/build-kernels.js. Do not edit.
export const KERNELS_BASE64 =
  '${await assembleKernels()}';
`;
  writeFileSync(join(FOLDER, 'kernels.generated.ts'), source);
}

if (require.main === module) main();

module.exports = { assembleKernels };
