import type { BusMw } from '@headroom/client-sdk';
import type { TableKind } from './find-table';
import type { ColumnSpec } from './headings';

/** The least that a study takes. Refused here, a smaller request is named by its line. */
const LEAST_REQUEST_MW = 0.001;

export const BUS: ColumnSpec = {
  names: ['bus', 'bus number', 'bus no', 'bus num', 'bus id', 'bus i'],
  otherwise: /^(?:node|busbar|poi bus|poi)(?: (?:number|no|id))?$/,
};

const REQUEST: ColumnSpec = {
  names: ['mw', 'request', 'requested', 'requests'],
  otherwise:
    /\brequest(?:ed)? (?:capacity|load|power|size)|^(?:capacity|load|demand|power|pd?|size|[kg]w)$/,
};

const LIMIT: ColumnSpec = {
  names: ['mw', 'limit', 'withdrawal limit'],
  otherwise: /^(?:max(?:imum)?(?: withdrawal| load)?|withdrawal|capacity|rating|[kg]w)$/,
};

export const REQUESTS = busFigures(REQUEST, '"bus" and "MW" (or "request")', LEAST_REQUEST_MW);
export const WITHDRAWAL_LIMITS = busFigures(LIMIT, '"bus" and "MW" (or "limit")', 0);

function busFigures(figure: ColumnSpec, needs: string, leastMw: number): TableKind<BusMw[]> {
  return {
    headers: [[BUS, figure]],
    needs,
    read(table) {
      const [bus, mw] = [table.column(BUS), table.column(figure)];
      return table.rows.map((row) => ({
        bus: table.wholeNumber(row, bus, 0),
        mw: table.megawatts(row, mw, leastMw),
      }));
    },
  };
}
