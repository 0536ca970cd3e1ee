import { formatMoney, parseMoney, type ProjectFormat } from '@headroom/client-sdk';
import type { ProjectAuction } from '../../../core/market';
import type { CsvTable, CsvTables } from './csv-table';

const OPTION = ['bidder', 'name', 'project', 'projectName', 'option'];
const OFFER = ['offer', 'bus', 'kind', 'from', 'until'];

const TABLES = new Map<string, CsvTable<ProjectFormat>>([
  [
    'projects',
    {
      columns: [...OPTION, ...OFFER, 'mw'],
      snapshotRows: ({ projects }) =>
        projects.flatMap(({ bidder, project, options }) =>
          options.flatMap(({ option, parts }) =>
            parts.map((part) => ({ bidder, project, option, ...part })),
          ),
        ),
    },
  ],
  [
    'bids',
    {
      columns: ['round', ...OPTION, 'optionMw', 'amount', 'isWinning'],
      roundRows({ round, bids, winners }) {
        const winning = new Map(winners.map((bid) => [projectKey(bid), bid.option]));
        return bids.map((bid) => ({
          round,
          ...bid,
          isWinning: winning.get(projectKey(bid)) === bid.option,
        }));
      },
    },
  ],
  [
    'winners',
    {
      columns: ['round', ...OPTION, 'optionMw', 'amount'],
      roundRows: ({ round, winners }) => winners.map((bid) => ({ round, ...bid })),
    },
  ],
  [
    'demand',
    {
      columns: ['round', ...OFFER, 'wantedMw', 'winningMw'],
      isHiddenFromBidders: true,
      roundRows: ({ round, demand }) => demand!.map((offer) => ({ round, ...offer })),
    },
  ],
  [
    'totals',
    {
      columns: ['round', 'bidCount', 'total', 'bound', 'gap', 'bindingLimits'],
      isHiddenFromBidders: true,
      roundRows({ round, bidCount, total, bound, bindingLimits }) {
        const gap = formatMoney(parseMoney(bound!) - parseMoney(total!));
        return [
          {
            round,
            bidCount,
            total,
            bound,
            gap,
            bindingLimits: bindingLimits!.map(({ name }) => name).join('; '),
          },
        ];
      },
    },
  ],
  [
    'awards',
    {
      columns: ['round', ...OPTION, ...OFFER, 'mw', 'amount'],
      // An option's price stands on the row of its first part, so that the column adds up.
      outcomeRows: ({ bidders }, round) =>
        bidders.flatMap(({ bidder, awards }) =>
          awards.flatMap(({ project, option, parts, price }) =>
            parts.map((part, place) => ({
              round,
              bidder,
              project,
              option,
              ...part,
              amount: place === 0 ? price : null,
            })),
          ),
        ),
    },
  ],
]);

export function projectTables({ book }: ProjectAuction): CsvTables {
  const projects = new Map(book.projects.map((project) => [projectKey(project), project]));
  return {
    byName: TABLES,
    describe(row) {
      const { bus, kind, from, until } = book.envelope.offers[Number(row.offer) - 1] ?? {};
      const project = projects.get(projectKey(row));
      return {
        bus,
        kind,
        from,
        until,
        projectName: project?.name,
        optionMw: project?.options[Number(row.option) - 1].mw,
      };
    },
  };
}

function projectKey({ bidder, project }: { bidder?: unknown; project?: unknown }): string {
  return [bidder, project].join(':');
}
