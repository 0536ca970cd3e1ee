import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { OperatorModule } from '../operator/operator.module';
import { BidderController } from './bidders/bidder.controller';
import { BidderService } from './bidders/bidder.service';
import { EquilibriumChecker } from './equilibrium/equilibrium-checker';
import { IntakeReports } from './intake/intake-reports';
import { IntakeService } from './intake/intake.service';
import { ControlsController } from './lifecycle/controls.controller';
import { ControlsService } from './lifecycle/controls.service';
import { RoundClock } from './lifecycle/round-clock';
import { RoundsController } from './lifecycle/rounds.controller';
import { Attendance } from './live/attendance';
import { AuctionGateway } from './live/auction.gateway';
import { Connections } from './live/connections';
import { Rooms } from './live/rooms';
import { ProjectsController } from './projects/projects.controller';
import { ProjectsService } from './projects/projects.service';
import { AuctionListService } from './setup/auction-list.service';
import { PartiesController } from './setup/parties.controller';
import { PartiesService } from './setup/parties.service';
import { SetupController } from './setup/setup.controller';
import { SetupService } from './setup/setup.service';
import { Snapshots } from './snapshots';
import { AuctionStates } from './store/auction-states';
import { Ledger } from './store/ledger';
import { SolverThreads } from './winners/solver-threads';
import { WinnerSearcher } from './winners/winner-searcher';

@Module({
  imports: [AccessModule, OperatorModule],
  controllers: [
    SetupController,
    PartiesController,
    RoundsController,
    ControlsController,
    BidderController,
    ProjectsController,
  ],
  providers: [
    AuctionStates,
    Ledger,
    Snapshots,
    SetupService,
    AuctionListService,
    PartiesService,
    ControlsService,
    RoundClock,
    BidderService,
    ProjectsService,
    IntakeReports,
    IntakeService,
    SolverThreads,
    WinnerSearcher,
    EquilibriumChecker,
    Attendance,
    Rooms,
    Connections,
    AuctionGateway,
  ],
  exports: [AuctionStates],
})
export class AuctionModule {}
