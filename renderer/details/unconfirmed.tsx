import type { Problem } from '../../common/contract/errors';
import { ask } from '../data/questions';
import { ProblemBanner } from '../ui/remedy';

/** For `not_confirmed`. A toast could be overlooked while the video goes public. */
export const warnUnconfirmed = (problem: Problem): void =>
  void ask({
    title: 'Saved, but YouTube does not have the change yet',
    body: <ProblemBanner problem={problem} />,
    answers: [],
    cancelLabel: 'Close',
  });
