import type { Party, ProfileInspection, StoredProfile } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { parseProfileSettings } from '../../core/capacity/inputs/profile-shapes';
import type { InputFile } from '../../core/files/input-file';
import type { LoadProfile } from '../../core/files/tables/load-profile';
import type { ProfileInspectionDto } from './operator.dto';
import { ReadingThreads } from './threads/reading-threads';
import { StoredFiles } from './uploads/stored-files';

const PROFILES_KEPT = 2;
const KEPT_FOR_MS = 10 * 60_000;

@Injectable()
export class ProfilesService {
  /** The console inspects again at every pick of a place, and a long file takes seconds to read. */
  private readonly read = new LRUCache<string, LoadProfile>({
    max: PROFILES_KEPT,
    ttl: KEPT_FOR_MS,
    ttlAutopurge: true,
    ignoreFetchAbort: true,
    fetchMethod: async (id) =>
      this.threads.grid.run('readProfile', [await this.files.read('profile', id)]),
  });

  constructor(
    private readonly files: StoredFiles,
    private readonly threads: ReadingThreads,
  ) {}

  async add(file: InputFile, by: Party): Promise<StoredProfile> {
    const { profile, ...digest } = await this.threads.grid.run('digestProfile', [file]);
    const stored = await this.files.add('profile', file, digest, by);
    this.read.set(stored.id, profile);
    return stored;
  }

  async inspect(id: string, request: ProfileInspectionDto): Promise<ProfileInspection> {
    const settings = parseProfileSettings(request);
    // The kept profile may have been deleted since.
    await this.files.describe('profile', id);
    const network = request.networkId ? await this.files.read('network', request.networkId) : null;
    return this.threads.grid.run('inspectProfile', [
      await this.read.forceFetch(id),
      network,
      settings,
    ]);
  }
}
