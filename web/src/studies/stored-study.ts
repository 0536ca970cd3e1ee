import type { Study, StudyListing } from '@headroom/client-sdk';

// The SDK leaves these fields optional for the sake of older servers. Ours always sends them.

export type ListedStudy = StudyListing & Required<Pick<StudyListing, 'outline'>>;
export type StoredStudy = Study & Required<Pick<Study, 'outline' | 'request'>>;
