import { useLoad } from '../api/use-load';
import { GRIDS_KEY } from '../grids/queries';
import { LinkButton } from '../ui/links';

/** For an operator: the way from a result to the register that now holds its awards. */
export function RegisterLink({ studyId }: { studyId: string }) {
  const freshness = useLoad([GRIDS_KEY, 'freshness', studyId], ({ studies }) =>
    studies.freshness(studyId),
  );
  const gridId = freshness.data?.gridId;
  return (
    gridId && (
      <LinkButton size="xs" variant="default" to={`/grids/${gridId}`}>
        Go to the grid’s register
      </LinkButton>
    )
  );
}
