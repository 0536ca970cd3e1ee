import {
  isOver,
  type Project,
  type ProjectFormat,
  type ProjectTable,
  type ProjectValuation,
  type ProjectValuationInput,
} from '@headroom/client-sdk';
import { Stack, Text } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import type { PropsWithChildren } from 'react';
import { useIdentity } from '../../../access/identity';
import { useAuction } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { EarlierValuesNote, ProxyPanel, SealedValuesNote } from '../../../bidding/proxy';
import { mw } from '../../../wording/figures';
import { WithAside } from '../../../ui/layout';
import { PageForm } from '../../../ui/page-form';
import { Panel } from '../../../ui/panel';
import { Empty, Loaded } from '../../../ui/states';
import { useStored } from '../../../ui/use-stored';
import { OffersPanel } from '../on-sale';
import { ProjectPages } from '../project-pages';
import { useOwnProjects, useValues } from '../standing';
import { AddProjects, ChangeProject } from './project-actions';
import { ProjectPanel } from './project-panel';
import { BLANK_VALUES, formKeys, toValues, type ValuesForms, valuesFormsOf } from './values-form';

function DeclarePanel({ children }: PropsWithChildren) {
  const { rules } = useAuction<ProjectFormat>();
  const { eligibilityMw } = useOwnPosition();
  return (
    <Panel
      title="Your projects"
      hint="Declare them before round 1 opens. After that they cannot change."
    >
      <Stack gap="sm">
        <Text>
          Say where each could go and how large it must be.
          {eligibilityMw !== null &&
            ` Their largest options may come to ${mw(eligibilityMw)}.`}{' '}
          {rules.disclosure === 'full'
            ? 'From round 1, rivals see their names and options.'
            : 'Rivals see nothing of them until the end.'}
        </Text>
        {children}
        <Text c="dimmed" size="xs">
          A spreadsheet has a row for each option, with the columns Project, Bus and MW and, if you
          wish, Option, Kind, From and Value.
        </Text>
      </Stack>
    </Panel>
  );
}

function ProjectsEditor({
  saved,
  isSealed,
}: {
  saved: ProjectValuation | null;
  isSealed: boolean;
}) {
  const { client } = useIdentity();
  const queries = useQueryClient();
  const { id, offers, round, ...phase } = useAuction<ProjectFormat>();
  const { isProxyOn, declarations } = useOwnPosition();
  const projects = useOwnProjects();
  const [edited, setForms] = useStored<ValuesForms | null>('headroom:values-draft', null);
  const isLocked = isOver(phase);
  const canDeclare = round === 0 && !isLocked;
  const forms = (isLocked ? null : edited) ?? (saved ? valuesFormsOf(offers, projects, saved) : {});
  const keys = formKeys(projects);
  const formAt = (place: number) => forms[keys[place]] ?? BLANK_VALUES;

  async function declare(declared: Project[]) {
    await client.projects.declare(id, declared);
    // The server has set the values aside, but they need not be typed again.
    if (saved) setForms(forms);
  }

  async function lodge(input: ProjectValuationInput) {
    const valuation = await client.projects.lodgeValuation(id, input);
    queries.setQueriesData({ queryKey: ['valuation', id] }, valuation);
    setForms(null);
  }

  async function declareTable(table: ProjectTable) {
    await declare(table.projects);
    if (table.valuation) await lodge(table.valuation);
  }

  const panels = (
    <ProjectPages projects={projects}>
      {(project) => {
        const place = project.project - 1;
        return (
          <ProjectPanel
            project={project}
            actions={canDeclare && <ChangeProject place={place} declare={declare} />}
            value={formAt(place)}
            onChange={(form) => setForms({ ...forms, [keys[place]]: form })}
          />
        );
      }}
    </ProjectPages>
  );
  if (projects.length === 0 && !canDeclare) return <Empty title="You declared no project" />;
  if (isLocked) return panels;

  const adding = canDeclare && (
    <DeclarePanel>
      <AddProjects declare={declare} onTable={declareTable} />
    </DeclarePanel>
  );
  if (projects.length === 0)
    return (
      <>
        {adding}
        <OffersPanel />
      </>
    );

  const aside = (
    <>
      <ProxyPanel hasUnsavedValues={edited !== null || !saved}>
        for each project that is not winning, the minimum on the options that leave you best off,
        within your budget.
      </ProxyPanel>
      <SealedValuesNote />
    </>
  );
  return (
    <WithAside aside={aside}>
      {adding}
      {isSealed && <EarlierValuesNote />}
      <PageForm
        submitLabel="Save the values"
        hint={
          edited
            ? `Not saved yet. ${isProxyOn ? 'Your proxy bids on what you save.' : 'Saving places no bid.'}`
            : saved
              ? 'Your values are saved.'
              : 'You can also bid without values.'
        }
        isIncomplete={edited === null}
        onSubmit={() =>
          lodge({
            declaration: declarations,
            projects: projects.map((project, place) => toValues(project, formAt(place))),
          })
        }
        onReset={() => setForms(null)}
      >
        {panels}
      </PageForm>
    </WithAside>
  );
}

export function ProjectsView() {
  const { query, saved } = useValues();
  const { hasValuation } = useOwnPosition();
  const isSealed = hasValuation && query.data === null && !query.isFetching;
  return (
    <Loaded query={query}>{() => <ProjectsEditor saved={saved} isSealed={isSealed} />}</Loaded>
  );
}
