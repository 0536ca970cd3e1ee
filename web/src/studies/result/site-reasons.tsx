import type {
  BindingLimit,
  BindingSystemLimit,
  Explanation,
  SiteResult,
} from '@headroom/client-sdk';
import { Modal, Stack } from '@mantine/core';
import { mw, percent } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { LIMIT_COLUMNS } from '../../networks/limit-columns';
import { type Columns, DataTable } from '../../ui/data-table';
import type { DialogProps } from '../../ui/form-dialog';
import { Panel } from '../../ui/panel';

const COLUMNS: Columns<BindingLimit | BindingSystemLimit> = [
  ...LIMIT_COLUMNS,
  { header: 'Share of the site’s draw', isFigure: true, cell: ({ factor }) => percent(factor) },
  { header: '1 MW more adds here', isFigure: true, cell: ({ siteGainMw }) => mw(siteGainMw) },
  { header: 'At all sites', isFigure: true, cell: ({ totalGainMw }) => mw(totalGainMw) },
];

function Reason({ title, explanation }: { title: string; explanation: Explanation }) {
  return (
    <Panel title={title} hint={explanation.reason} isFlush>
      <DataTable
        label={`Limits: ${title}`}
        rows={[...explanation.limits, ...(explanation.systemLimits ?? [])].sort(
          (a, b) => b.siteGainMw - a.siteGainMw,
        )}
        columns={COLUMNS}
      />
    </Panel>
  );
}

export function SiteReasons({ site, onClose }: DialogProps & { site: SiteResult }) {
  return (
    <Modal opened size="xl" title={`What limits ${siteName(site)}`} onClose={onClose}>
      <Stack>
        <Reason title={`Firm: ${mw(site.firmMw)}`} explanation={site.firmExplanation} />
        <Reason title={`Flexible: ${mw(site.flexibleMw)}`} explanation={site.flexibleExplanation} />
      </Stack>
    </Modal>
  );
}
