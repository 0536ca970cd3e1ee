import { useFormat } from '../auction/live-auction';
import { Panel } from '../ui/panel';
import { RulesInWords } from './rules-in-words';

export function RulesView() {
  const { OnSalePanel } = useFormat();
  return (
    <>
      <Panel title="Rules in force">
        <RulesInWords />
      </Panel>
      <OnSalePanel />
    </>
  );
}
