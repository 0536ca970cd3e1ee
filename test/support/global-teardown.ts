export default () => globalThis.tearDownTestRun();
