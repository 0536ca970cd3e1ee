import {
  isOver,
  type OptionStanding,
  type ProjectFormat,
  type ProjectStanding,
} from '@headroom/client-sdk';
import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useAuction } from '../../../auction/live-auction';
import { count, money, NONE } from '../../../wording/figures';
import { DataTable } from '../../../ui/data-table';
import { Choice, fieldsOf, MoneyField } from '../../../ui/fields';
import { Panel } from '../../../ui/panel';
import { OptionLabel } from '../columns';
import { partsKey, type ValuesForm, worthOfOptions } from './values-form';

interface ProjectPanelProps {
  project: ProjectStanding;
  actions: ReactNode;
  /** Its values. */
  value: ValuesForm;
  onChange: (form: ValuesForm) => void;
}

/** A declared project: its options, and what they are worth to the bidder. */
export function ProjectPanel({ project, actions, value: form, onChange }: ProjectPanelProps) {
  const auction = useAuction<ProjectFormat>();
  const { offers } = auction;
  const readOnly = isOver(auction);
  const field = fieldsOf(form, onChange);
  const worth = worthOfOptions(offers, project, form);
  const hasFlexible = project.options.some(({ parts }) =>
    parts.some(({ offer }) => offers[offer - 1].kind === 'flexible'),
  );

  function chooseWay(way: ValuesForm['way']) {
    // Values by option start from what the rates gave.
    const given = way === 'options' && form.rate !== '' && worth;
    const values = given
      ? Object.fromEntries(
          project.options.map((option, place) => [partsKey(option), money(given[place])]),
        )
      : form.values;
    onChange({ ...form, way, values });
  }

  const valueField = (option: OptionStanding) => (
    <MoneyField
      aria-label={`Value of option ${option.option} of ${project.name}`}
      placeholder="Worth nothing"
      isOptional
      readOnly={readOnly}
      value={form.values[partsKey(option)] ?? ''}
      onChange={(typed) => field('values').onChange({ ...form.values, [partsKey(option)]: typed })}
    />
  );
  const valueGiven = ({ option }: OptionStanding) =>
    worth?.[option - 1] ? money(worth[option - 1]) : NONE;
  return (
    <Panel
      title={project.name}
      hint={count(project.options.length, 'option')}
      actions={actions}
      isFlush
    >
      <SimpleGrid cols={{ base: 1, sm: 3 }} p="md" className="no-print">
        <Choice
          label="Values (optional)"
          options={{ rate: 'Per MW', options: 'For each option' }}
          disabled={readOnly}
          value={form.way}
          onChange={chooseWay}
        />
        {form.way === 'rate' && (
          <MoneyField
            label="Worth per MW"
            placeholder="The most you would pay"
            isOptional
            readOnly={readOnly}
            {...field('rate')}
          />
        )}
        {form.way === 'rate' && hasFlexible && (
          <MoneyField
            label="Worth per flexible MW"
            placeholder="The same"
            isOptional
            readOnly={readOnly}
            {...field('flexibleRate')}
          />
        )}
      </SimpleGrid>
      <DataTable<OptionStanding>
        label={`Options of ${project.name}`}
        rows={project.options}
        rowKey={({ option }) => option}
        pageSize={12}
        hasCards
        columns={[
          {
            header: 'Option',
            isWide: true,
            cell: (option) => <OptionLabel number={option.option} option={option} />,
          },
          !readOnly && {
            header: 'Minimum bid',
            isFigure: true,
            cell: ({ minimumBid }) => money(minimumBid),
          },
          {
            header: 'Worth to you',
            isFigure: true,
            width: '13rem',
            cell: (option) => (
              <div className="no-print">
                {form.way === 'options' ? valueField(option) : valueGiven(option)}
              </div>
            ),
          },
        ]}
      />
    </Panel>
  );
}
