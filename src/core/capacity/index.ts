export { parseMapSpec, parseStudySpec } from './inputs/spec';
export { checkStudyInputs, type StudyInputs } from './inputs/periods';
export { productsCsv, sitesCsv } from './report/csv';
export { runStudy } from './run-study';
