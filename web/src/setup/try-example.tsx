import { Button } from '@mantine/core';
import networkUrl from '../../../examples/network.m?url';
import spec from '../../../examples/study.json';
import { useIdentity } from '../access/identity';
import { useAction } from '../api/use-action';
import { fromShare } from '../wording/field-values';
import { uploadToGrid } from '../grids/grid-choice';
import { BLANK_STUDY, toBusRow } from '../studies/form/study-form';
import { useStartStudy } from '../studies/form/use-start-study';
import { Failure } from '../ui/states';

/** For someone with no network file at hand: uploads the example, and fills in its study. */
export function TryExample() {
  const { client } = useIdentity();
  const startStudy = useStartStudy();
  const start = useAction(async () => {
    const bytes = await (await fetch(networkUrl)).text();
    const id = await uploadToGrid(
      client,
      { name: 'example-network.m', bytes },
      { name: 'Example grid' },
    );
    startStudy({
      ...BLANK_STUDY,
      networkId: id,
      requests: spec.requests.map(toBusRow),
      band: fromShare(spec.uncertainty.band),
      sigma: fromShare(spec.uncertainty.sigma),
      contingencies: 'all',
    });
  });
  return (
    <>
      <Button variant="default" loading={start.isPending} onClick={() => start.mutate()}>
        Try the example
      </Button>
      <Failure error={start.error} />
    </>
  );
}
