import type { SiteResult } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { exactMw, rounded } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { type Column, type Columns, DataTable } from '../../ui/data-table';
import { DialogButton } from '../../ui/dialog-button';
import classes from './result.module.css';
import { SiteReasons } from './site-reasons';

const shareMet = (site: SiteResult) => (site.firmMw + site.flexibleMw) / site.requestMw;

function mwColumn(header: string, of: (site: SiteResult) => number): Column<SiteResult> {
  return { header, isFigure: true, cell: (site) => exactMw(of(site)), sortBy: of };
}

function RequestBar({ site }: { site: SiteResult }) {
  const width = (capacityMw: number) => ({ width: `${(100 * capacityMw) / site.requestMw}%` });
  return (
    <>
      <div className={classes.bar} aria-hidden>
        <span className={classes.firm} style={width(site.firmMw)} />
        <span className={classes.flexible} style={width(site.flexibleMw)} />
      </div>
      <small>{rounded(100 * shareMet(site))}%</small>
    </>
  );
}

const COLUMNS: Columns<SiteResult> = [
  { header: 'Site', cell: (site) => <b>{siteName(site)}</b>, sortBy: (site) => site.bus },
  mwColumn('Request (MW)', (site) => site.requestMw),
  mwColumn('Firm (MW)', (site) => site.firmMw),
  mwColumn('Flexible (MW)', (site) => site.flexibleMw),
  { header: 'Request met', cell: (site) => <RequestBar site={site} />, sortBy: shareMet },
  { header: 'Why this much is firm', width: '40%', cell: (site) => site.firmExplanation.reason },
  {
    header: 'Limits',
    isHeaderHidden: true,
    cell: (site) => (
      <DialogButton
        size="compact-sm"
        aria-label={`Limits at ${siteName(site)}`}
        dialog={(close) => <SiteReasons site={site} onClose={close} />}
      >
        Limits
      </DialogButton>
    ),
  },
];

export function SitesTable({ sites }: { sites: SiteResult[] }) {
  return <DataTable label="Sites" rows={sites} columns={COLUMNS} pageSize={10} />;
}

export function CapacityKey() {
  return (['firm', 'flexible'] as const).map((kind) => (
    <Text key={kind} size="xs" c="dimmed" tt="capitalize" mr="xs">
      <span className={`${classes.swatch} ${classes[kind]}`} />
      {kind}
    </Text>
  ));
}
