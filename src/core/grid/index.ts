export { diagramAround, listBuses } from './diagram';
export { inspectNetwork } from './inspection';
