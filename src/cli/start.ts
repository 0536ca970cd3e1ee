// `nest start` runs this file, which is `headroom serve`. Flags follow `--`.
process.argv.splice(2, 0, 'serve');
void import('./main.js');
