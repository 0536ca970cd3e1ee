import type { ProjectStanding } from '@headroom/client-sdk';
import { Fragment, type ReactNode, useState } from 'react';
import { Pager } from '../../ui/pager';

const PROJECTS_A_PAGE = 10;

/** Each project has a panel with a table of fields, so a long list is shown a few at a time. */
export function ProjectPages({
  projects,
  children,
}: {
  projects: ProjectStanding[];
  children: (project: ProjectStanding) => ReactNode;
}) {
  const [chosenStart, setStart] = useState(0);
  const start = chosenStart < projects.length ? chosenStart : 0;
  const end = Math.min(start + PROJECTS_A_PAGE, projects.length);
  return (
    <>
      {projects.slice(start, end).map((project) => (
        <Fragment key={project.project}>{children(project)}</Fragment>
      ))}
      <Pager
        label="projects"
        place={`Projects ${start + 1}–${end} of ${projects.length}`}
        onPrevious={start > 0 ? () => setStart(start - PROJECTS_A_PAGE) : null}
        onNext={end < projects.length ? () => setStart(end) : null}
      />
    </>
  );
}
