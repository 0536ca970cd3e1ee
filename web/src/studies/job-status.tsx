import type { Job } from '@headroom/client-sdk';
import { Tag } from '../ui/tones';

export function isUnderWay({ status }: Job): boolean {
  return status === 'queued' || status === 'running';
}

export function JobStatus({ job: { status, progress } }: { job: Job }) {
  switch (status) {
    case 'queued':
      return <Tag tone="neutral">Queued</Tag>;
    case 'running':
      return <Tag tone="info">Running, {Math.floor((progress?.fraction ?? 0) * 100)}%</Tag>;
    case 'done':
      return <Tag tone="good">Done</Tag>;
    case 'failed':
      return <Tag tone="bad">Failed</Tag>;
    case 'cancelled':
      return <Tag tone="neutral">Cancelled</Tag>;
  }
}
