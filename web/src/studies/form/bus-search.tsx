import type { BusInfo } from '@headroom/client-sdk';
import { Combobox, Group, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useLoad } from '../../api/use-load';
import { figure, mw } from '../../wording/figures';
import { siteName } from '../../wording/names';

const MOST_SHOWN = 50;
const TYPING_PAUSE_MS = 150;

interface BusSearchProps {
  label: string;
  networkId: string;
  taken: Set<number>;
  onPick: (bus: BusInfo) => void;
}

export function BusSearch({ label, networkId, taken, onPick }: BusSearchProps) {
  const combobox = useCombobox();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), TYPING_PAUSE_MS);
  const query = useLoad(
    ['buses', networkId, search],
    (client) =>
      client.networks.buses(networkId, { search: search || undefined, limit: MOST_SHOWN }),
    { staleTime: Infinity, enabled: combobox.dropdownOpened },
  );
  // Matches for older text are never offered: Enter could pick the wrong bus.
  const page = search === typed.trim() ? query.data : undefined;
  const buses = page?.items.filter(({ number }) => !taken.has(number));
  const { selectFirstOption } = combobox;
  useEffect(() => {
    if (page && search !== '') selectFirstOption();
  }, [page, search, selectFirstOption]);

  function pick(number: string) {
    const bus = buses?.find((found) => String(found.number) === number);
    if (bus) onPick(bus);
    setTyped('');
    combobox.closeDropdown();
  }

  return (
    <Combobox store={combobox} onOptionSubmit={pick} withinPortal={false}>
      <Combobox.Target withExpandedAttribute>
        <TextInput
          role="combobox"
          aria-expanded={combobox.dropdownOpened}
          label={label}
          placeholder="Search by bus number or name"
          leftSection={<Search size={15} />}
          maw="30rem"
          flex="1 1 16rem"
          value={typed}
          onChange={(event) => {
            setTyped(event.currentTarget.value);
            combobox.openDropdown();
          }}
          onClick={() => combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Buses" mah="17rem" style={{ overflowY: 'auto' }}>
          {buses?.map((bus) => (
            <Combobox.Option key={bus.number} value={String(bus.number)}>
              <Group justify="space-between">
                {siteName({ bus: bus.number, busName: bus.name })}
                <Text size="xs" c="inherit">
                  {figure(bus.baseKv)} kV, area {bus.area}, load {mw(bus.loadMw)}
                </Text>
              </Group>
            </Combobox.Option>
          ))}
        </Combobox.Options>
        {!buses?.length && (
          <Combobox.Empty>
            {query.error?.message ?? (buses ? 'No further bus matches' : 'Searching…')}
          </Combobox.Empty>
        )}
        {page?.next && <Combobox.Footer>Type more to narrow the list.</Combobox.Footer>}
      </Combobox.Dropdown>
    </Combobox>
  );
}
