import { RoundStepper } from '../history/round-stepper';
import { EquilibriumReport } from './equilibrium-report';

export function EquilibriumView() {
  return <RoundStepper>{(round) => <EquilibriumReport round={round} />}</RoundStepper>;
}
