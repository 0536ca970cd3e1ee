import { writeFileSync } from 'node:fs';
import { DOCUMENT_PATH } from '../../modules/api-docs/api-docs.controller';
import { openApiDocument } from './document';

writeFileSync(DOCUMENT_PATH, `${JSON.stringify(openApiDocument(), null, 2)}\n`);
