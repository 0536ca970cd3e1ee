import type { AuctionStudy } from '@headroom/client-sdk';
import { useIdentity } from '../access/identity';
import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';
import { dateTime } from '../wording/times';
import { Warnings } from '../networks/warnings';
import { ProductsTable } from '../products/products-table';
import { CapacityKey, SitesTable } from '../studies/result/sites-table';
import { StudyCaveats } from '../studies/result/study-caveats';
import { KnownFileNames, SettingsPanel } from '../studies/settings-in-words';
import type { StoredStudy } from '../studies/stored-study';
import { DownloadButton } from '../ui/file-buttons';
import { LinkButton } from '../ui/links';
import { FoldedPanel, Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';

function Report({ study }: { study: AuctionStudy }) {
  const { role } = useIdentity().party;
  const { id, createdAt, networkId, files } = study;
  const fileNames = Object.fromEntries(files.map((file) => [file.id, file.fileName]));
  const result = study.result!;
  return (
    <>
      <Panel
        title="The study behind this auction"
        hint={`Run on ${fileNames[networkId]}, ${dateTime(createdAt)}.${result.periods ? ' These are the sites in its last period.' : ''}`}
        isFlush
        actions={
          <>
            <CapacityKey />
            <DownloadButton fileName="study.json" content={() => JSON.stringify(result, null, 2)}>
              Whole result (JSON)
            </DownloadButton>
            {role === 'operator' && (
              <LinkButton size="xs" to={`/studies/${id}`}>
                Open the study
              </LinkButton>
            )}
          </>
        }
      >
        <SitesTable sites={result.sites} />
      </Panel>
      <Warnings items={result.warnings} />
      <StudyCaveats result={result} />
      <FoldedPanel
        title="The study’s products"
        hint="Before the operator chose what to sell"
        isFlush
      >
        <ProductsTable products={result.products} />
      </FoldedPanel>
      <KnownFileNames value={fileNames}>
        <SettingsPanel run={study as StoredStudy} />
      </KnownFileNames>
    </>
  );
}

/** Read through the auction, since an auditor's token is good for nothing else. */
export function StudyView() {
  const { id, studyId } = useAuction();
  const study = useLoad(['auction-study', id], ({ papers }) => papers.study(id), {
    enabled: studyId !== null,
    staleTime: Infinity,
  });
  if (studyId === null) {
    return (
      <Empty title="No study stands behind this auction">
        The operator stated what is on sale.
      </Empty>
    );
  }
  return <Loaded query={study}>{(loaded) => <Report study={loaded} />}</Loaded>;
}
