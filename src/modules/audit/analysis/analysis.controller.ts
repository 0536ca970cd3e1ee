import { Controller, Get } from '@nestjs/common';
import { Allow } from '../../access/permission';
import { Id } from '../../../platform/http/request-parts';
import { AnalysisService } from './analysis.service';

@Controller('auctions/:id')
export class AnalysisController {
  constructor(private readonly analysis: AnalysisService) {}

  @Get('review')
  @Allow('auditor')
  getReview(@Id() id: string) {
    return this.analysis.review(id);
  }

  @Get('verification')
  @Allow('auditor')
  getVerification(@Id() id: string) {
    return this.analysis.verification(id);
  }
}
