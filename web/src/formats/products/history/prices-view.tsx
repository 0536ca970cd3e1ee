import {
  compareAmounts,
  formatMoney,
  lastClosedRound,
  parseMoney,
  type PricePath,
  type ProductFormat,
  type Snapshot,
} from '@headroom/client-sdk';
import { Group, MultiSelect, Stack } from '@mantine/core';
import { memo, useState } from 'react';
import { useAuction, useHistory } from '../../../auction/live-auction';
import { LineChart, MAX_SERIES } from '../../../charts/line-chart';
import { figure, money, pricePerMw } from '../../../wording/figures';
import { productName, siteName } from '../../../wording/names';
import { useAddressText } from '../../../history/address-state';
import { Choice } from '../../../ui/fields';
import { Panel } from '../../../ui/panel';
import { Empty, Loaded } from '../../../ui/states';
import { type PricePoint, pricePoints } from './price-points';

const NONE_CHOSEN = 'none';

function dearest({ standing }: Snapshot): string[] {
  return standing
    .toSorted((a, b) => compareAmounts(parseMoney(b.price), parseMoney(a.price)))
    .slice(0, MAX_SERIES)
    .map(({ product }) => product)
    .sort((a, b) => a - b)
    .map(String);
}

interface PriceChartProps extends Pick<Snapshot, 'products'> {
  paths: PricePath[];
  lastRound: number;
  isPerMw: boolean;
}

/** It is drawn again when the paths are fetched again, not with every event of a fast auction. */
const PriceChart = memo(function PriceChart({
  products,
  paths,
  lastRound,
  isPerMw,
}: PriceChartProps) {
  const series = paths.map(({ product: number }, index) => {
    const product = products[number - 1];
    const priceAt = ({ prices }: PricePoint) =>
      isPerMw ? formatMoney(pricePerMw(prices[index], product.mw)) : prices[index];
    return {
      name: `#${number} ${product.busName ?? siteName(product)}, ${product.kind}`,
      of: (point: PricePoint) => Number(priceAt(point)),
      describe: (point: PricePoint) => money(priceAt(point)),
    };
  });
  return (
    <LineChart
      title="Price after each round"
      points={pricePoints(paths, lastRound)}
      x={{ label: 'Round', of: ({ round }) => round, format: figure }}
      series={series}
      isStepped
    />
  );
});

function PricePaths() {
  const auction = useAuction<ProductFormat>();
  const { id, products } = auction;
  const [listed, setListed] = useAddressText('products');
  const [scale, setScale] = useAddressText('scale');
  const [firstChoice] = useState(() => dearest(auction));
  const inAddress = listed.split(',').filter((number) => products[Number(number) - 1]);
  const chosen = listed === '' ? firstChoice : [...new Set(inAddress)].slice(0, MAX_SERIES);
  const query = useHistory(
    ['prices', chosen],
    async (client) => ({
      lastRound: lastClosedRound(auction),
      paths: await client.history.prices(id, chosen.map(Number)),
    }),
    { enabled: chosen.length > 0, placeholderData: (previous) => previous },
  );
  return (
    <Stack>
      <Group align="flex-start" gap="sm">
        <MultiSelect
          label={`Products (up to ${MAX_SERIES})`}
          flex="1 1 20rem"
          miw={0}
          data={products.map((product) => ({
            value: String(product.number),
            label: productName(product),
          }))}
          searchable
          hidePickedOptions
          limit={50}
          maxValues={MAX_SERIES}
          nothingFoundMessage="No further product matches"
          value={chosen}
          onChange={(numbers) => setListed(numbers.join(',') || NONE_CHOSEN)}
        />
        <Choice<string>
          label="Show"
          options={{ '': 'Price', mw: 'Price per MW' }}
          value={scale}
          onChange={setScale}
        />
      </Group>
      {chosen.length === 0 ? (
        <Empty title="Choose a product to see its price" />
      ) : (
        <Loaded query={query}>
          {(data) => <PriceChart products={products} isPerMw={scale === 'mw'} {...data} />}
        </Loaded>
      )}
    </Stack>
  );
}

export function PricesView() {
  const hasHistory = lastClosedRound(useAuction<ProductFormat>()) > 0;
  return (
    <Panel
      title="Price paths"
      hint="The standing bid after each round. The Rounds view has the figures."
    >
      {hasHistory ? <PricePaths /> : <Empty title="No round has closed yet" />}
    </Panel>
  );
}
