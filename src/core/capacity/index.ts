export { parseMapSpec, parseStudySpec } from './inputs/spec';
export { checkStudyInputs, type StudyInputs } from './inputs/periods';
export { checkMapInputs, mapCapacity, type MapInputs } from './map/map-capacity';
export { mapSvg } from './map/map-svg';
export { parseSecureBase } from './map/secure-base';
export { mapCsv, productsCsv, sitesCsv } from './report/csv';
export { runStudy } from './run-study';
