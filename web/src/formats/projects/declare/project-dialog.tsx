import type { Project, ProjectFormat } from '@headroom/client-sdk';
import { Divider, Text, Title } from '@mantine/core';
import { useState } from 'react';
import { useAuction } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { count, shortList } from '../../../wording/figures';
import { siteName } from '../../../wording/names';
import { TextField } from '../../../ui/fields';
import { type DialogProps, FormDialog } from '../../../ui/form-dialog';
import { Note } from '../../../ui/tones';
import { NeedFields } from './need-fields';
import { OptionsEditor } from './options-editor';
import { type NeedForm, needFormOf, optionFormOf, proposalFor, readOption } from './project-form';

/** Any change to a bidder's projects sets its lodged values aside. */
export function ValuesLapseNote() {
  const { hasValuation, isProxyOn } = useOwnPosition();
  if (!hasValuation) return null;
  return (
    <Note tone="warn">
      After this change, save your values again{isProxyOn && ' and turn your proxy back on'}.
    </Note>
  );
}

interface ProjectDialogProps extends DialogProps {
  /** Left out for a new one. */
  project?: Project;
  onSave: (project: Project) => Promise<unknown>;
}

export function ProjectDialog({ project, onSave, onClose }: ProjectDialogProps) {
  const { offers } = useAuction<ProjectFormat>();
  const [name, setName] = useState(project?.name ?? '');
  const [need, setNeed] = useState(() => needFormOf(offers, project?.options ?? []));
  const [edited, setEdited] = useState(project?.options.map(optionFormOf) ?? null);
  const proposal = proposalFor(offers, need);
  const options = edited ?? proposal.options;
  const shortSites = proposal.shortBuses.map((bus) =>
    siteName(offers.find((offer) => offer.bus === bus) ?? { bus }),
  );

  function describe(changed: NeedForm) {
    setNeed(changed);
    setEdited(null);
  }

  return (
    <FormDialog
      title={project ? `Change ${project.name}` : 'Add a project'}
      submitLabel="Save the project"
      size="xl"
      isBlocked={options.length === 0}
      onSubmit={() =>
        onSave({ name: name.trim(), options: options.flatMap((parts) => readOption(parts) ?? []) })
      }
      onClose={onClose}
    >
      <TextField label="Name" data-autofocus value={name} onChange={setName} />
      <NeedFields value={need} onChange={describe} />
      <Divider />
      <div>
        <Title order={3}>{options.length > 0 ? count(options.length, 'option') : 'Options'}</Title>
        <Text c="dimmed">
          {options.length === 0
            ? 'Choose sites and a full size, and they appear here.'
            : 'The project wins at most one, and wins it whole.'}
          {edited && ' A change to the fields above makes them afresh.'}
        </Text>
      </div>
      {!edited && proposal.fault && <Note tone="warn">{proposal.fault}.</Note>}
      {!edited && shortSites.length > 0 && (
        <Note tone="warn">
          Too little is on offer for the full size at {shortList(shortSites)}.
        </Note>
      )}
      <OptionsEditor value={options} onChange={setEdited} />
      <ValuesLapseNote />
    </FormDialog>
  );
}
