import type { NetworkDiagram, PageQuery, Study, StudyListing, StudyResult } from '../../wire';
import { HeadroomError } from '../error';
import { poll, type WaitOptions } from '../waiting';
import { paged, type Paged } from './paged';
import type { PartOf, Transport } from './transport';

/**
 * Capacity studies. For operators.
 *
 * @example
 * const spec = { requests: [{ bus: 118, mw: 427.5 }] };
 * const study = await client.studies.create({ networkId, spec });
 * const { products } = await client.studies.waitForResult(study.id);
 */
export class StudiesApi {
  constructor(private readonly http: Transport) {}

  /** Queues a study. */
  create(body: PartOf<'POST /studies', 'body'>): Promise<Study> {
    return this.http.json('POST /studies', { body });
  }

  /** Newest first. */
  list(query: PageQuery = {}): Paged<StudyListing> {
    return paged(query, (query) => this.http.json('GET /studies', { query }));
  }

  get(studyId: string): Promise<Study> {
    return this.http.json('GET /studies/:id', { path: [studyId] });
  }

  /** Rejects with the study's own error if it fails, and with `wrong-state` if it is cancelled. */
  waitForResult(
    studyId: string,
    { signal, onProgress }: WaitOptions & { onProgress?: (study: Study) => void } = {},
  ): Promise<StudyResult> {
    return poll(async () => {
      const study = await this.get(studyId);
      if (study.result) return study.result;
      if (study.error) throw new HeadroomError(study.error.code, study.error.message);
      if (study.status === 'cancelled') {
        throw new HeadroomError('wrong-state', 'The study was cancelled');
      }
      onProgress?.(study);
      return undefined;
    }, signal);
  }

  cancel(studyId: string): Promise<Study> {
    return this.http.json('POST /studies/:id/cancel', { path: [studyId] });
  }

  /** The network around the study's sites and binding branches. */
  diagram(studyId: string): Promise<NetworkDiagram> {
    return this.http.json('GET /studies/:id/diagram', { path: [studyId] });
  }

  sitesCsv(studyId: string): Promise<Response> {
    return this.http.download('GET /studies/:id/sites.csv', { path: [studyId] });
  }

  productsCsv(studyId: string): Promise<Response> {
    return this.http.download('GET /studies/:id/products.csv', { path: [studyId] });
  }
}
