import type { ListInspection, ListKind, Party, StoredList } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { ratings } from '../../core/capacity/inputs/criteria-shapes';
import { sha256Hex } from '../../core/common/hashing';
import { invalid } from '../../core/common/refusal';
import type { InputFile } from '../../core/files/input-file';
import type { ListInspectionDto, NewListQueryDto } from './operator.dto';
import { ReadingThreads } from './threads/reading-threads';
import { StoredFiles } from './uploads/stored-files';

const ENDINGS: Record<ListKind, string> = { contingencies: '.con', monitor: '.mon' };

/** The operator's .con and .mon files. */
@Injectable()
export class ListsService {
  constructor(
    private readonly files: StoredFiles,
    private readonly threads: ReadingThreads,
  ) {}

  async add(file: InputFile, query: NewListQueryDto, by: Party): Promise<StoredList> {
    const kind = query.kind ?? kindByName(file.name);
    const network = await this.files.read('network', query.networkId);
    await this.threads.grid.run('inspectList', [kind, file, network]);
    return this.files.add('list', file, { sha256: sha256Hex(file.bytes), summary: { kind } }, by);
  }

  async inspect(id: string, request: ListInspectionDto): Promise<ListInspection> {
    const chosen =
      request.ratings === undefined ? undefined : ratings.read(request.ratings, 'ratings');
    const { kind } = await this.files.describe('list', id);
    const file = await this.files.read('list', id);
    const network = await this.files.read('network', request.networkId);
    return this.threads.grid.run('inspectList', [kind, file, network, chosen]);
  }

  async read(id: string, wanted: ListKind): Promise<InputFile> {
    const { kind, fileName } = await this.files.describe('list', id);
    if (kind === wanted) return this.files.read('list', id);
    throw invalid(
      `${fileName} is a ${ENDINGS[kind]} list, where a ${ENDINGS[wanted]} list is needed`,
    );
  }
}

function kindByName(fileName: string): ListKind {
  const kinds = Object.keys(ENDINGS) as ListKind[];
  const kind = kinds.find((it) => fileName.toLowerCase().endsWith(ENDINGS[it]));
  if (kind) return kind;
  throw invalid(
    'The file\'s name ends in neither .con nor .mon, so give its kind: "contingencies" or "monitor"',
  );
}
