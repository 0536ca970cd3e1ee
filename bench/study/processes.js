const { spawnSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { delimiter, dirname, join } = require('node:path');
const { median } = require('../support/report');

const CLI = join(__dirname, '../../dist/src/cli/main.js');
const PYTHON = process.env.PYTHON ?? 'python3';
const WITH_PEAK_MEMORY = `
import os, resource, runpy, sys
sys.argv.pop(0)
runpy.run_path(sys.argv[0], run_name="__main__")
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
os.write(3, str(peak // 1024 if sys.platform == "darwin" else peak).encode())
`;

/** The median time and the greatest peak memory of a whole process, with the result it printed. */
function measure(command, args, runs, env = process.env) {
  const samples = Array.from({ length: runs }, () => {
    const startMs = performance.now();
    const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
    const { status, output } = spawnSync(command, args, { env, stdio, maxBuffer: 1 << 28 });
    const seconds = (performance.now() - startMs) / 1000;
    if (status !== 0) throw new Error(`${command} failed: ${output?.[2]}`);
    return { seconds, megabytes: (Number(output[3]) * 1024) / 1e6, result: JSON.parse(output[1]) };
  });
  return {
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
    result: samples[0].result,
  };
}

function measureHeadroom(network, spec, runs, command = 'study', flags = []) {
  const probe = join(__dirname, 'peak-memory.js');
  return measure(
    process.execPath,
    ['-r', probe, CLI, command, network, '--spec', spec, '--json', ...flags],
    runs,
  );
}

function hasBaseline() {
  return spawnSync(PYTHON, ['-c', 'import numpy, scipy']).status === 0;
}

/** OpenBLAS can take a recent CPU for an old one, which would flatter the comparison. */
function fairBlas() {
  const cpu = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  return cpu.includes('avx512vl') ? { OPENBLAS_CORETYPE: 'SkylakeX' } : {};
}

function measurePython(script, files, runs) {
  const args = ['-B', '-c', WITH_PEAK_MEMORY, script, ...files];
  // A script run this way would not find the modules beside it.
  return measure(PYTHON, args, runs, {
    ...fairBlas(),
    ...process.env,
    PYTHONPATH: pathWith(script),
  });
}

const pathWith = (script) =>
  [dirname(script), process.env.PYTHONPATH].filter(Boolean).join(delimiter);

function measureBaseline(network, spec, runs) {
  return measurePython(join(__dirname, 'baseline.py'), [network, spec], runs);
}

module.exports = { hasBaseline, measureBaseline, measureHeadroom, measurePython };
