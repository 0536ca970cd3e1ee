import type { Deleted, Filed, FilingChange } from '@headroom/client-sdk';
import { Column, type FindOptionsWhere, type Repository } from 'typeorm';
import { Refusal } from '../../core/common/refusal';
import { isForeignKeyFault } from '../../platform/database/database-errors';
import { newestFirst } from '../../platform/database/paging';
import type { FiledQueryDto } from './operator.dto';

/** The only columns of a file or a finished study that can change. */
export abstract class FiledEntity {
  abstract id: string;

  @Column('text', { nullable: true })
  name!: string | null;

  @Column('boolean', { name: 'is_archived' })
  isArchived!: boolean;
}

export function toFiled({ name, isArchived }: FiledEntity): Filed {
  return { ...(name !== null && { name }), ...(isArchived && { isArchived }) };
}

/** The options of a `find` for one page of the archive, or of what is not in it. */
export function filedPage(query: FiledQueryDto, where: object = {}) {
  const page = newestFirst(query);
  return { ...page, where: { ...page.where, ...where, isArchived: query.archived } };
}

export function notFound(noun: string, id: string): Refusal {
  return new Refusal('not-found', `No ${noun} has the id ${id}`);
}

export async function refile(
  table: Repository<FiledEntity>,
  id: string,
  { name, isArchived }: FilingChange,
): Promise<void> {
  if (name === undefined && isArchived === undefined) return;
  await table.update({ id }, { name: name && name.trim(), isArchived });
}

/** Foreign keys decide what is in use, so a study that starts at the same moment loses nothing. */
export async function deleteUnused(
  table: Repository<FiledEntity>,
  id: string,
  inUse: string,
): Promise<Deleted> {
  await table.delete({ id } satisfies FindOptionsWhere<FiledEntity>).catch((error: unknown) => {
    throw isForeignKeyFault(error)
      ? new Refusal('wrong-state', `${inUse}, so it cannot be deleted. Archive it instead`)
      : error;
  });
  return { id };
}
