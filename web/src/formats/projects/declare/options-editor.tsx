import type { ProjectFormat } from '@headroom/client-sdk';
import { Box, Button, CloseButton, Group, Stack } from '@mantine/core';
import { useState } from 'react';
import { useAuction } from '../../../auction/live-auction';
import { Choice, NumberField } from '../../../ui/fields';
import { OptionLabel } from '../columns';
import { serviceOf } from '../offers';
import classes from '../projects.module.css';
import { type OptionForm, readOption } from './project-form';

interface PartsEditorProps {
  number: number;
  value: OptionForm;
  onChange: (parts: OptionForm) => void;
}

function PartsEditor({ number, value: parts, onChange }: PartsEditorProps) {
  const { offers } = useAuction<ProjectFormat>();
  const names = Object.fromEntries(
    offers.map((offer, place) => [
      place + 1,
      `Bus ${offer.bus}, ${serviceOf({ ...offer, until: null })}`,
    ]),
  );
  // A further part is most often another service or period at the same site.
  const { bus } = offers[parts[0].offer - 1];
  const unused = [...offers.keys()].filter(
    (place) => !parts.some(({ offer }) => offer === place + 1),
  );
  const next = unused.find((place) => offers[place].bus === bus) ?? unused.at(0);
  return (
    <Stack gap="xs">
      {parts.map((part, place) => {
        const name = `part ${place + 1} of option ${number}`;
        return (
          <div key={place} className={classes.part}>
            <Choice<string>
              aria-label={`Offer in ${name}`}
              options={names}
              value={String(part.offer)}
              onChange={(offer) => onChange(parts.with(place, { ...part, offer: Number(offer) }))}
            />
            <NumberField
              aria-label={`Size of ${name}`}
              unit="MW"
              above={0}
              max={offers[part.offer - 1].mw}
              value={part.mw}
              onChange={(typed) => onChange(parts.with(place, { ...part, mw: typed }))}
            />
            {parts.length > 1 && (
              <CloseButton
                size="lg"
                aria-label={`Remove ${name}`}
                onClick={() => onChange(parts.toSpliced(place, 1))}
              />
            )}
          </div>
        );
      })}
      {next !== undefined && (
        <Button
          variant="subtle"
          size="compact-sm"
          w="fit-content"
          onClick={() => onChange([...parts, { offer: next + 1, mw: '' }])}
        >
          Add a part
        </Button>
      )}
    </Stack>
  );
}

interface OptionsEditorProps {
  value: OptionForm[];
  onChange: (options: OptionForm[]) => void;
}

export function OptionsEditor({ value: options, onChange }: OptionsEditorProps) {
  const [openPlace, setOpenPlace] = useState<number | null>(null);
  function add() {
    onChange([...options, [{ offer: options.at(-1)?.[0].offer ?? 1, mw: '' }]]);
    setOpenPlace(options.length);
  }
  function remove(place: number) {
    onChange(options.toSpliced(place, 1));
    setOpenPlace(null);
  }
  return (
    <div>
      <ol className={classes.options} aria-label="Options">
        {options.map((parts, place) => {
          const number = place + 1;
          const option = readOption(parts);
          // An unfinished option stays open, so that its field can hold up the form.
          const isOpen = place === openPlace || !option;
          return (
            <li key={place}>
              <Group gap={4} wrap="nowrap">
                <Box flex={1}>
                  {option ? (
                    <OptionLabel number={number} option={option} />
                  ) : (
                    <b>Option {number}</b>
                  )}
                </Box>
                <Button
                  variant="subtle"
                  size="xs"
                  aria-label={`${isOpen ? 'Done with' : 'Edit'} option ${number}`}
                  onClick={() => setOpenPlace(isOpen ? null : place)}
                >
                  {isOpen ? 'Done' : 'Edit'}
                </Button>
                <CloseButton aria-label={`Remove option ${number}`} onClick={() => remove(place)} />
              </Group>
              {isOpen && (
                <PartsEditor
                  number={number}
                  value={parts}
                  onChange={(changed) => {
                    setOpenPlace(place);
                    onChange(options.with(place, changed));
                  }}
                />
              )}
            </li>
          );
        })}
      </ol>
      <Button variant="default" size="xs" onClick={add}>
        Add an option
      </Button>
    </div>
  );
}
