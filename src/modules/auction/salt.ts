import { randomUUID } from 'node:crypto';

/** 122 random bits, in hex. `randomUUID` draws from a buffer, and so is far cheaper than `randomBytes`. */
export function newSalt(): string {
  return randomUUID().replaceAll('-', '');
}
