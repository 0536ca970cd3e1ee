import { canonicalJson } from '@headroom/client-sdk';
import type { Product, Study, StudyOrigin } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal } from '../common/refusal';
import { sha256Hex } from '../record/hashing';

@Injectable()
export class StudiesService {
  constructor(private readonly database: DataSource) {}

  /** What a finished study offers for sale, and the hashes that tie an auction to its inputs. */
  async forAuction(studyId: string): Promise<{ products: Product[]; origin: StudyOrigin }> {
    type Row = Pick<Study, 'id' | 'status' | 'spec' | 'result'> & Omit<StudyOrigin, 'specSha256'>;
    const [row] = await this.database.query<Row[]>(
      `SELECT s.id, status, spec, result, n.sha256 AS "networkSha256", p.sha256 AS "profileSha256"
       FROM studies s JOIN networks n ON n.id = network_id LEFT JOIN profiles p ON p.id = profile_id
       WHERE s.id = $1`,
      [studyId],
    );
    if (!row) throw new Refusal('not-found', `No study has the id ${studyId}`);
    if (!row.result) throw new Refusal('wrong-state', `The study is ${row.status}, not done`);
    const { products } = row.result;
    if (products.length === 0) throw new Refusal('wrong-state', 'The study found nothing to sell');
    const { id, networkSha256, profileSha256 } = row;
    const specSha256 = sha256Hex(canonicalJson(row.spec));
    return { products, origin: { studyId: id, networkSha256, profileSha256, specSha256 } };
  }
}
