import { commitmentText } from '@headroom/client-sdk';
import { hash } from 'node:crypto';

export function sha256Hex(data: string | Uint8Array): string {
  return hash('sha256', data, 'hex');
}

/** Binds to a value without showing it, for as long as the salt stays secret. */
export function commitment(value: unknown, salt: string): string {
  return sha256Hex(commitmentText(value, salt));
}
