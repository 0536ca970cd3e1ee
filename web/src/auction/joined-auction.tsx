import { type AnyFormat, type AuctionSession, hasCode, isTransient } from '@headroom/client-sdk';
import { useNetwork } from '@mantine/hooks';
import { type QueryClient, useQueryClient } from '@tanstack/react-query';
import {
  type PropsWithChildren,
  useCallback,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
import { IS_ON_LOOPBACK } from '../access/address';
import { useIdentity } from '../access/identity';
import { IDENTITY_KEY } from '../api/query-client';
import { keepEvidence } from '../evidence/kept-evidence';
import { viewsOf } from '../formats';
import { Empty, Failure, Loading } from '../ui/states';
import { historyKey, LiveAuctionContext } from './live-auction';

/** Bots can close many rounds a second: more than a screen can draw or a person can read. */
const REDRAW_MS = 80;
const REFETCH_MS = 1000;
const REJOIN_MS = 2000;

/** Calls `act` at once on a change, but at most once in `gapMs`, and always after the last. */
function onChanges(session: AuctionSession<AnyFormat>, gapMs: number, act: () => void): () => void {
  let timer: number | undefined;
  let isDue = false;
  function actIfDue() {
    timer = isDue ? setTimeout(actIfDue, gapMs) : undefined;
    if (!isDue) return;
    isDue = false;
    act();
  }
  function onChange() {
    isDue = true;
    if (timer === undefined) actIfDue();
  }
  const stops = [session.on('snapshot', onChange), session.on('connection', onChange)];
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
}

/** An answer that is already on its way may be too old, and cancelling it could starve the view. */
async function refetchHistory(queries: QueryClient, auctionId: string): Promise<void> {
  const filter = { queryKey: historyKey(auctionId) };
  const refetch = () => queries.invalidateQueries(filter, { cancelRefetch: false });
  if (queries.isFetching(filter) > 0) await refetch();
  await refetch();
}

function Following({
  session,
  children,
}: PropsWithChildren<{ session: AuctionSession<AnyFormat> }>) {
  const { party } = useIdentity();
  const queries = useQueryClient();
  const subscribe = useCallback(
    (redraw: () => void) => onChanges(session, REDRAW_MS, redraw),
    [session],
  );
  const auction = useSyncExternalStore(subscribe, () => session.snapshot);
  const socket = useSyncExternalStore(subscribe, () => session.state);
  // The browser knows of a pulled cable long before the socket does.
  const { online } = useNetwork();
  const isCutOff = !online && !IS_ON_LOOPBACK;
  const connection = socket === 'connected' && isCutOff ? 'reconnecting' : socket;

  useEffect(() => keepEvidence(session, party), [session, party]);
  useEffect(
    () => onChanges(session, REFETCH_MS, () => void refetchHistory(queries, session.auctionId)),
    [session, queries],
  );
  useEffect(() => {
    if (socket === 'closed') void queries.refetchQueries({ queryKey: IDENTITY_KEY });
  }, [socket, queries]);

  const live = useMemo(
    () => ({ session, auction, format: viewsOf(auction), connection }),
    [session, auction, connection],
  );
  return <LiveAuctionContext value={live}>{children}</LiveAuctionContext>;
}

/** Holds one live session for as long as its children are shown. */
export function JoinedAuction({ auctionId, children }: PropsWithChildren<{ auctionId: string }>) {
  const { client } = useIdentity();
  const queries = useQueryClient();
  const [session, setSession] = useState<AuctionSession<AnyFormat> | null>(null);
  const [failure, setFailure] = useState<Error | null>(null);
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    let isWanted = true;
    let timer: number | undefined;
    const joining = client.joinAny(auctionId).catch((error: Error) => {
      if (!isWanted) return;
      setFailure(error);
      if (isTransient(error)) timer = setTimeout(() => setAttempt(attempt + 1), REJOIN_MS);
      if (hasCode(error, 'unauthenticated'))
        void queries.refetchQueries({ queryKey: IDENTITY_KEY });
    });
    void joining.then((joined) => joined && isWanted && setSession(joined));
    return () => {
      isWanted = false;
      clearTimeout(timer);
      void joining.then((joined) => joined?.close());
    };
  }, [client, queries, auctionId, attempt]);

  if (session) return <Following session={session}>{children}</Following>;
  if (!failure) return <Loading>Joining the auction…</Loading>;
  if (hasCode(failure, 'invalid', 'not-found'))
    return <Empty title="There is no auction at this address" />;
  return (
    <Failure
      title="The auction could not be joined"
      error={failure}
      onRetry={() => setAttempt(attempt + 1)}
    />
  );
}
