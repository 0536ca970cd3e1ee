import type {
  CapacityMap,
  FilingChange,
  Job,
  JobQuery,
  MapListing,
  MapRequest,
  Envelope,
  NetworkDiagram,
  StoredMap,
  Study,
  StudyFreshness,
  StudyListing,
  StudyRequest,
  StudyResult,
} from '../../wire';
import { HeadroomError } from '../error';
import { poll, type WaitOptions } from '../waiting';
import { paged, type Paged } from './paged';
import type { Transport } from './transport';

type JobWait<Kind> = WaitOptions & { onProgress?: (job: Kind) => void };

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
  create(body: StudyRequest): Promise<Study> {
    return this.http.json('POST /studies', { body });
  }

  /** Newest first. */
  list(query: JobQuery = {}): Paged<StudyListing> {
    return paged(query, (query) => this.http.json('GET /studies', { query }));
  }

  get(studyId: string): Promise<Study> {
    return this.http.json('GET /studies/:id', { path: [studyId] });
  }

  /** Rejects with the study's own error if it fails, and with `wrong-state` if it is cancelled. */
  waitForResult(studyId: string, options: JobWait<Study> = {}): Promise<StudyResult> {
    return resultOf('study', () => this.get(studyId), options);
  }

  /** Renames or archives it. */
  update(studyId: string, change: FilingChange): Promise<Study> {
    return this.http.json('PATCH /studies/:id', { path: [studyId], body: change });
  }

  /** Rejects with `wrong-state` if it is under way, or if an auction or a map uses it. */
  async delete(studyId: string): Promise<void> {
    await this.http.json('DELETE /studies/:id', { path: [studyId] });
  }

  cancel(studyId: string): Promise<Study> {
    return this.http.json('POST /studies/:id/cancel', { path: [studyId] });
  }

  /** Whether it may be auctioned now and, if not, what has changed in its grid. */
  freshness(studyId: string): Promise<StudyFreshness> {
    return this.http.json('GET /studies/:id/freshness', { path: [studyId] });
  }

  /** The network around the study's sites and binding branches. */
  diagram(studyId: string): Promise<NetworkDiagram> {
    return this.http.json('GET /studies/:id/diagram', { path: [studyId] });
  }

  /** What a project auction would sell from the study. It is worked out now, which may take seconds. */
  envelope(studyId: string): Promise<Envelope> {
    return this.http.json('GET /studies/:id/envelope', { path: [studyId] });
  }

  sitesCsv(studyId: string): Promise<Response> {
    return this.http.download('GET /studies/:id/sites.csv', { path: [studyId] });
  }

  /** Of a study with a secure dispatch, for an AC tool. */
  planCsv(studyId: string): Promise<Response> {
    return this.http.download('GET /studies/:id/plan.csv', { path: [studyId] });
  }

  productsCsv(studyId: string): Promise<Response> {
    return this.http.download('GET /studies/:id/products.csv', { path: [studyId] });
  }
}

/**
 * Maps of the firm capacity that each bus could take alone. For operators.
 *
 * @example
 * const map = await client.maps.create({ networkId, spec: { contingencies: 'all' } });
 * const { buses } = await client.maps.waitForResult(map.id);
 */
export class MapsApi {
  constructor(private readonly http: Transport) {}

  /** Queues a map. It waits its turn with the studies. */
  create(body: MapRequest): Promise<StoredMap> {
    return this.http.json('POST /maps', { body });
  }

  /** Newest first. */
  list(query: JobQuery = {}): Paged<MapListing> {
    return paged(query, (query) => this.http.json('GET /maps', { query }));
  }

  get(mapId: string): Promise<StoredMap> {
    return this.http.json('GET /maps/:id', { path: [mapId] });
  }

  /** Rejects with the map's own error if it fails, and with `wrong-state` if it is cancelled. */
  waitForResult(mapId: string, options: JobWait<StoredMap> = {}): Promise<CapacityMap> {
    return resultOf('map', () => this.get(mapId), options);
  }

  /** Renames or archives it. */
  update(mapId: string, change: FilingChange): Promise<StoredMap> {
    return this.http.json('PATCH /maps/:id', { path: [mapId], body: change });
  }

  /** Rejects with `wrong-state` if it is under way. */
  async delete(mapId: string): Promise<void> {
    await this.http.json('DELETE /maps/:id', { path: [mapId] });
  }

  cancel(mapId: string): Promise<StoredMap> {
    return this.http.json('POST /maps/:id/cancel', { path: [mapId] });
  }

  /** The whole network. */
  diagram(mapId: string): Promise<NetworkDiagram> {
    return this.http.json('GET /maps/:id/diagram', { path: [mapId] });
  }

  busesCsv(mapId: string): Promise<Response> {
    return this.http.download('GET /maps/:id/buses.csv', { path: [mapId] });
  }

  /** A coloured picture that stands alone, for publishing. */
  pictureSvg(mapId: string): Promise<Response> {
    return this.http.download('GET /maps/:id/picture.svg', { path: [mapId] });
  }
}

function resultOf<Kind extends Pick<Job, 'status' | 'error'> & { result: object | null }>(
  noun: string,
  get: () => Promise<Kind>,
  { signal, onProgress }: JobWait<Kind>,
): Promise<NonNullable<Kind['result']>> {
  return poll(async () => {
    const job = await get();
    if (job.result) return job.result;
    if (job.error) throw new HeadroomError(job.error.code, job.error.message);
    if (job.status === 'cancelled')
      throw new HeadroomError('wrong-state', `The ${noun} was cancelled`);
    onProgress?.(job);
    return undefined;
  }, signal);
}
