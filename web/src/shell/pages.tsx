import { lazy } from 'react';
import { Navigate, Route, Routes } from 'react-router';
import { useIdentity } from '../access/identity';
import { AuctionPage } from '../auction/auction-page';
import { GridPage } from '../grids/grid-page';
import { GridsPage } from '../grids/grids-page';
import { MapPage } from '../maps/map-page';
import { MapsPage } from '../maps/maps-page';
import { NewMapPage } from '../maps/new-map-page';
import { ListPage } from '../networks/list-page';
import { NetworkPage } from '../networks/network-page';
import { NetworksPage } from '../networks/networks-page';
import { LetterPage } from '../papers/letter-page';
import { ProfilePage } from '../profiles/profile-page';
import { OperatorsPage } from '../parties/operators-page';
import { AuctionsPage } from '../setup/auctions-page';
import { CorrectionPage } from '../setup/correction-page';
import { NewAuctionPage } from '../setup/new-auction-page';
import { ComparePage } from '../studies/compare/compare-page';
import { NewStudyPage } from '../studies/form/new-study-page';
import { StudiesPage } from '../studies/studies-page';
import { Frame } from './frame';

// The chart library is half of the console's code, and a bidder's phone need not wait for it.
const StudyPage = lazy(async () => ({
  default: (await import('../studies/study-page')).StudyPage,
}));

/** src/modules/console serves the console at the first part of each of these paths. */
export function Pages() {
  const { auctionId } = useIdentity().party;
  const ownAuction = `auctions/${auctionId ?? ':auctionId'}`;
  return (
    <Routes>
      <Route element={<Frame />}>
        {auctionId === null && (
          <>
            <Route path="auctions" element={<AuctionsPage />} />
            <Route path="auctions/new" element={<NewAuctionPage />} />
            <Route path="auctions/:auctionId/correct" element={<CorrectionPage />} />
            <Route path="studies" element={<StudiesPage />} />
            <Route path="studies/new" element={<NewStudyPage />} />
            <Route path="studies/compare" element={<ComparePage />} />
            <Route path="studies/:studyId" element={<StudyPage />} />
            <Route path="maps" element={<MapsPage />} />
            <Route path="maps/new" element={<NewMapPage />} />
            <Route path="maps/:mapId" element={<MapPage />} />
            <Route path="networks" element={<NetworksPage />} />
            <Route path="networks/:networkId" element={<NetworkPage />} />
            <Route path="networks/profiles/:profileId" element={<ProfilePage />} />
            <Route path="networks/lists/:listId" element={<ListPage />} />
            <Route path="grids" element={<GridsPage />} />
            <Route path="grids/:gridId" element={<GridPage />} />
            <Route path="operators" element={<OperatorsPage />} />
          </>
        )}
        <Route path={`${ownAuction}/letters/:bidder`} element={<LetterPage />} />
        <Route path={`${ownAuction}/*`} element={<AuctionPage />} />
        <Route
          path="*"
          element={<Navigate replace to={auctionId ? `/auctions/${auctionId}` : '/auctions'} />}
        />
      </Route>
    </Routes>
  );
}
