export { diagramAround, listBuses, wholeDiagram } from './diagram';
export { inspectNetwork } from './inspection';
