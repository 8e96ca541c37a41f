/** Solving, with the templates loaded only when the model is one: a small system takes less time than they do. */
import { instantiateAs, type SetUp } from '../../engine/analysis/model-request.ts';
import type { SolveReport } from '../../engine/analysis/reports.ts';
import type { ProgressListener, SolveRequest } from '../../engine/analysis/requests.ts';
import * as Family from '../../engine/analysis/solve-family.ts';
import { solveRequest, type LiveRequest } from '../../engine/analysis/solve-model.ts';
import { solveAtPose } from '../../engine/analysis/solve-pose.ts';
import { kind as equations } from '../../engine/models/equations/instance.ts';
import type { SolvedMember } from '../../engine/models/instance.ts';
import type { RecentMembers } from '../../engine/solving/outcome.ts';

const setUpFor = async ({ model }: SolveRequest): Promise<SetUp> =>
  typeof model === 'string'
    ? (await import('../../engine/analysis/model.ts')).instantiate
    : (request, purpose) => instantiateAs(equations, request, purpose);

const withSetUp =
  <Result>(run: (setUp: SetUp, request: SolveRequest, onProgress: ProgressListener) => Result) =>
  async (request: SolveRequest, onProgress: ProgressListener): Promise<Result> =>
    run(await setUpFor(request), request, onProgress);

export const solve = withSetUp(solveRequest);
export const solveFamily = withSetUp(Family.solveGeneralMember);
export const familyToReuse = withSetUp(Family.familyToReuse);

const recent: RecentMembers = new WeakMap();
let dragged: { text: string; family?: SolvedMember | null } | undefined;

/** When the same equations come a second time their parameters are being changed, so their family is solved and kept. */
export async function solveLive(given: SolveRequest, onProgress: ProgressListener): Promise<SolveReport> {
  const request: LiveRequest = { ...given, recent };
  const { model } = request;
  if (typeof model === 'string')
    return solveAtPose((await setUpFor(request))(request, {}), request, onProgress);
  if (dragged?.text !== model.text) dragged = { text: model.text };
  else if (dragged.family === undefined) dragged.family = await familyToReuse(given, onProgress);
  return solve({ ...request, family: dragged.family ?? undefined }, onProgress);
}
