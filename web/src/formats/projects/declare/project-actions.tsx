import type { Project, ProjectFormat, ProjectTable } from '@headroom/client-sdk';
import { Group, Text } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../../../access/identity';
import { useAuction } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { count, shortList } from '../../../wording/figures';
import { DataTable } from '../../../ui/data-table';
import { DialogButton } from '../../../ui/dialog-button';
import { TABLE_FILES, UploadButton } from '../../../ui/file-buttons';
import { type DialogProps, FormDialog } from '../../../ui/form-dialog';
import { Note } from '../../../ui/tones';
import { optionInWords } from '../offers';
import { useOwnProjects } from '../standing';
import { ProjectDialog, ValuesLapseNote } from './project-dialog';

/** Replaces all of the bidder's projects. */
export type Declare = (projects: Project[]) => Promise<unknown>;

/** As they were declared, without their standing. */
function useDeclared(): Project[] {
  return useOwnProjects().map(({ name, options }) => ({
    name,
    options: options.map(({ parts }) => ({ parts })),
  }));
}

interface TableDialogProps extends DialogProps {
  table: ProjectTable;
  onUse: (table: ProjectTable) => Promise<unknown>;
}

function TableDialog({ table, onUse, onClose }: TableDialogProps) {
  const { offers } = useAuction<ProjectFormat>();
  const declared = useOwnProjects();
  const { isProxyOn } = useOwnPosition();
  const { projects, valuation } = table;
  return (
    <FormDialog
      title="Declare these projects?"
      submitLabel={`Declare ${count(projects.length, 'project')}`}
      size="lg"
      onSubmit={() => onUse(table)}
      onClose={onClose}
    >
      {declared.length > 0 && (
        <Note tone="warn">They replace {shortList(declared.map(({ name }) => name))}.</Note>
      )}
      <div>
        <DataTable
          label="Projects in the file"
          rows={projects}
          pageSize={10}
          columns={[
            {
              header: 'Project',
              cell: ({ name, options: [first] }) => (
                <>
                  <b>{name}</b>
                  {first.parts.every(({ offer }) => offers[offer - 1]) && (
                    <small>Option 1: {optionInWords(offers, first)}</small>
                  )}
                </>
              ),
            },
            { header: 'Options', isFigure: true, cell: ({ options }) => options.length },
          ]}
        />
      </div>
      {valuation ? (
        <Text>
          The file’s values are saved too, and stay sealed.
          {isProxyOn && ' If the projects change, your proxy is turned off.'}
        </Text>
      ) : (
        <ValuesLapseNote />
      )}
    </FormDialog>
  );
}

export function AddProjects({
  declare,
  onTable,
}: {
  declare: Declare;
  onTable: TableDialogProps['onUse'];
}) {
  const { projects } = useIdentity().client;
  const { id } = useAuction<ProjectFormat>();
  const declared = useDeclared();
  const [table, setTable] = useState<ProjectTable | null>(null);
  return (
    <Group gap="xs">
      <DialogButton
        variant="filled"
        dialog={(close) => (
          <ProjectDialog onSave={(project) => declare([...declared, project])} onClose={close} />
        )}
      >
        Add a project
      </DialogButton>
      <UploadButton
        accept={`${TABLE_FILES},.json`}
        onFile={(file) => projects.readTable(id, file).then(setTable)}
      >
        Upload projects
      </UploadButton>
      {table && <TableDialog table={table} onUse={onTable} onClose={() => setTable(null)} />}
    </Group>
  );
}

export function ChangeProject({ place, declare }: { place: number; declare: Declare }) {
  const declared = useDeclared();
  const project = declared[place];
  return (
    <>
      <DialogButton
        size="xs"
        aria-label={`Change ${project.name}`}
        dialog={(close) => (
          <ProjectDialog
            project={project}
            onSave={(changed) => declare(declared.with(place, changed))}
            onClose={close}
          />
        )}
      >
        Change
      </DialogButton>
      <DialogButton
        size="xs"
        aria-label={`Remove ${project.name}`}
        dialog={(close) => (
          <FormDialog
            title={`Remove ${project.name}?`}
            submitLabel="Remove the project"
            isDangerous
            onSubmit={() => declare(declared.toSpliced(place, 1))}
            onClose={close}
          >
            <Text>You can declare it again until round 1 opens.</Text>
            <ValuesLapseNote />
          </FormDialog>
        )}
      >
        Remove
      </DialogButton>
    </>
  );
}
