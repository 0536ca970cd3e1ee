import type { AnyLimit } from '@headroom/client-sdk';
import { figure } from '../wording/figures';
import type { Column } from '../ui/data-table';
import { contingencyName, limitName } from './equipment-names';

interface Limited {
  limit: AnyLimit;
  case?: string;
  preExisting?: boolean;
}

export function LimitLabel({ limit, case: caseName, preExisting }: Limited) {
  const circumstances = [
    contingencyName(limit),
    caseName && `in case “${caseName}”`,
    preExisting && 'already reached before any new load',
  ].filter(Boolean);
  return (
    <>
      {limitName(limit)}
      {circumstances.length > 0 && <small>{circumstances.join(', ')}</small>}
    </>
  );
}

/** The columns that every table of limits starts with. */
export const LIMIT_COLUMNS: Column<Limited>[] = [
  { header: 'Limit', cell: (row) => <LimitLabel {...row} /> },
  { header: 'Rating (MW)', isFigure: true, cell: ({ limit }) => figure(limit.ratingMw) },
];
