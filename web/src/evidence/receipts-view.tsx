import { RefusalsTable, SubmissionsTable } from '../history/submission-tables';
import { Panel } from '../ui/panel';
import { EvidenceDownload } from './evidence-download';

export function ReceiptsView() {
  return (
    <>
      <Panel
        title="Accepted answers"
        hint="The last one in each round counts. Keep the download: it proves to an auditor what you sent."
        actions={<EvidenceDownload />}
        isFlush
      >
        <SubmissionsTable filter={{}} />
      </Panel>
      <Panel title="Refused answers" isFlush>
        <RefusalsTable filter={{}} />
      </Panel>
    </>
  );
}
