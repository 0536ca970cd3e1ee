import type { Project, ProjectAnswer } from '@headroom/client-sdk';
import type { InputFile } from '../../../files/input-file';
import { readTable } from '../../../files/tables/find-table';
import type { ColumnSpec, Heading } from '../../../files/tables/headings';
import type { Row } from '../../../files/tables/sheet';
import type { Table } from '../../../files/tables/table';
import { AMOUNT } from '../amount-column';

const PROJECT: ColumnSpec = {
  names: ['project', 'project number', 'project no'],
  otherwise: /^(?:project )?name$/,
};
const OPTION: ColumnSpec = { names: ['option', 'option number', 'option no'] };

/** Bids on one bidder's projects. A row with no amount is no bid, so a list of options can serve as a form. */
export function readProjectBids(
  file: InputFile,
  projects: readonly Project[],
): Promise<ProjectAnswer> {
  return readTable(file, {
    headers: [[PROJECT, OPTION, AMOUNT]],
    needs: '"project", "option" and "amount"',
    read(table) {
      const [project, option, amount] = [PROJECT, OPTION, AMOUNT].map((spec) => table.column(spec));
      const lines = table.rows.map((row) => {
        const number = projectIn(table, row, project, projects);
        return {
          row,
          project: number,
          option: table.wholeNumber(row, option, 1, projects[number - 1].options.length),
        };
      });
      table.refuseRepeats(option, (_, place) => `${lines[place].project}:${lines[place].option}`);
      const bids = lines
        .filter(({ row }) => !table.isEmpty(row, amount))
        .map(({ row, ...named }) => ({ ...named, amount: table.money(row, amount) }));
      return { bids: bids.sort((a, b) => a.project - b.project || a.option - b.option) };
    },
  });
}

/** A project goes by its name or its number. A cell that could mean two of them is refused. */
function projectIn(table: Table, row: Row, column: Heading, projects: readonly Project[]): number {
  const text = table.text(row, column).toLowerCase();
  const [number, other] = projects.flatMap(({ name }, place) =>
    name.toLowerCase() === text || Number(text) === place + 1 ? [place + 1] : [],
  );
  if (number === undefined)
    throw table.fault(row, column, 'is not the name or number of one of your projects');
  if (other !== undefined) throw table.fault(row, column, `could be project ${number} or ${other}`);
  return number;
}
