export { parseMapSpec, parseStudySpec } from './inputs/spec';
export { checkStudyInputs, type StudyInputs } from './inputs/periods';
export { mapCsv, productsCsv, sitesCsv } from './report/csv';
export { runStudy } from './run-study';
export { planCsv, plansOf } from './secure/plan-csv';
