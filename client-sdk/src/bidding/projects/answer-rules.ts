import { formatMoney, parseMoney } from '../../money';
import type { ErrorDetail, ProjectAnswerCheck, ProjectAnswerInput } from '../../wire';
import { amountRefusal, budgetRefusal, isFarAbove } from '../bid-amounts';
import {
  projectCommitment,
  projectSituationOf,
  type ProjectBidderView,
  type ProjectSituation,
} from './standing';

/** The first rule that an answer breaks and what would be accepted, or null. */
export function brokenProjectRule(
  { rules, projects, budget }: ProjectSituation,
  { bids }: ProjectAnswerInput,
): ErrorDetail | null {
  for (const bid of bids) {
    const project = projects[bid.project - 1];
    if (!project) {
      const declared = projects.length === 0 ? 'none' : projects.length;
      const message = `You have no project ${bid.project}: you declared ${declared}`;
      return { code: 'unknown-option', message };
    }
    const named = `project ${bid.project} (${project.name})`;
    const option = project.options[bid.option - 1];
    if (!option) {
      const message = `There is no option ${bid.option} in ${named}: its options run from 1 to ${project.options.length}`;
      return { code: 'unknown-option', message };
    }
    if (!project.mayBid) {
      const message = `You can bid no more on ${named}: it sat a round out with no waiver left. Its bids still stand`;
      return { code: 'project-inactive', message };
    }
    const [amount, minimumBid] = [parseMoney(bid.amount), parseMoney(option.minimumBid)];
    const refusal = amountRefusal(
      rules,
      amount,
      minimumBid,
      () => `option ${bid.option} of ${named}`,
    );
    if (refusal) return refusal;
  }
  if (budget === null) return null;
  return budgetRefusal("Your projects' highest bids", projectCommitment(projects, bids), budget);
}

/**
 * What an answer would commit to and whether the rules would take it, without asking the server.
 * @example
 * const { refusal } = checkProjectDraft(snapshot, { bids: [{ project: 1, option: 2, amount: 9e6 }] });
 */
export function checkProjectDraft(
  snapshot: ProjectBidderView,
  draft: ProjectAnswerInput,
): ProjectAnswerCheck {
  return projectAnswerCheck(projectSituationOf(snapshot), draft);
}

export function projectAnswerCheck(
  situation: ProjectSituation,
  answer: ProjectAnswerInput,
): ProjectAnswerCheck {
  const { projects, budget } = situation;
  // An answer that would be refused still gets figures, for the part of it that has a meaning.
  const bids = answer.bids.filter(
    ({ project, option }) => projects[project - 1]?.options[option - 1],
  );
  const commitment = projectCommitment(projects, bids);
  const bidOn = new Set(bids.map(({ project }) => project));
  const idle = projects.filter(
    ({ project, winningOption, waiversLeft, mayBid }) =>
      waiversLeft !== null && mayBid && winningOption === null && !bidOn.has(project),
  );
  return {
    refusal: brokenProjectRule(situation, answer),
    commitment: formatMoney(commitment),
    budgetLeft: budget === null ? null : formatMoney(budget - commitment),
    spendingWaiver: idle
      .filter(({ waiversLeft }) => waiversLeft !== 0)
      .map(({ project }) => project),
    droppingOut: idle.filter(({ waiversLeft }) => waiversLeft === 0).map(({ project }) => project),
    farAboveMinimum: bids.flatMap(({ project, option, amount }) => {
      const { minimumBid } = projects[project - 1].options[option - 1];
      if (!isFarAbove(parseMoney(amount), parseMoney(minimumBid))) return [];
      return { project, option, amount: formatMoney(parseMoney(amount)), minimumBid };
    }),
  };
}
