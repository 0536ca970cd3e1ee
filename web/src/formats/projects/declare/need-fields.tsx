import type { ProjectFormat } from '@headroom/client-sdk';
import { Checkbox, SimpleGrid } from '@mantine/core';
import { useAuction } from '../../../auction/live-auction';
import { mw } from '../../../wording/figures';
import { siteName } from '../../../wording/names';
import { day } from '../../../wording/times';
import { readNumber } from '../../../wording/typed-figures';
import { Choice, fieldsOf, NumberField } from '../../../ui/fields';
import { loadOf, periodStarts } from '../offers';
import type { NeedForm } from './project-form';

interface NeedFieldsProps {
  value: NeedForm;
  onChange: (need: NeedForm) => void;
}

function SiteChoice({ value, onChange }: { value: string[]; onChange: (buses: string[]) => void }) {
  const { offers } = useAuction<ProjectFormat>();
  const sites = [...new Map(offers.map((offer) => [offer.bus, offer])).values()];
  function mostAt(bus: number) {
    const parts = offers.flatMap((offer, place) =>
      offer.bus === bus ? { offer: place + 1, mw: offer.mw } : [],
    );
    const { firmMw, flexibleMw } = loadOf(offers, parts);
    return `Up to ${mw(firmMw)} firm${flexibleMw > 0 ? `, ${mw(flexibleMw)} flexible` : ''}`;
  }
  return (
    <Checkbox.Group label="Sites that would do" value={value} onChange={onChange}>
      <SimpleGrid
        cols={{ base: 1, sm: 2 }}
        spacing="xs"
        p={4}
        mah="16rem"
        style={{ overflowY: 'auto' }}
      >
        {sites.map((site) => (
          <Checkbox
            key={site.bus}
            value={String(site.bus)}
            label={siteName(site)}
            description={mostAt(site.bus)}
          />
        ))}
      </SimpleGrid>
    </Checkbox.Group>
  );
}

/** A project as its developer would say it. */
export function NeedFields({ value: need, onChange }: NeedFieldsProps) {
  const { offers } = useAuction<ProjectFormat>();
  const field = fieldsOf(need, onChange);
  const starts = periodStarts(offers);
  const upToFullSize = {
    unit: 'MW',
    isOptional: true,
    max: readNumber(need.fullMw).value ?? undefined,
  };
  return (
    <>
      <SiteChoice {...field('buses')} />
      <SimpleGrid cols={{ base: 1, sm: 3 }}>
        <NumberField label="Full size" unit="MW" above={0} isOptional {...field('fullMw')} />
        <NumberField
          label="Least size"
          placeholder="The full size"
          description="Nothing smaller is worth building."
          above={0}
          {...upToFullSize}
          {...field('leastMw')}
        />
        {offers.some(({ kind }) => kind === 'flexible') && (
          <NumberField
            label="May be flexible"
            placeholder="None"
            description="What you could do without at times."
            {...upToFullSize}
            {...field('flexibleMw')}
          />
        )}
        {starts.length > 1 && (
          <Choice
            label="Full size from"
            description="Choose a later day to ramp up to it."
            options={Object.fromEntries(starts.map((start) => [start, day(start)]))}
            {...field('from')}
          />
        )}
        {starts
          .filter((start) => start < need.from)
          .map((start) => (
            <NumberField
              key={start}
              label={`Load from ${day(start)}`}
              placeholder="No more"
              {...upToFullSize}
              value={need.ramp[start] ?? ''}
              onChange={(typed) => field('ramp').onChange({ ...need.ramp, [start]: typed })}
            />
          ))}
      </SimpleGrid>
    </>
  );
}
