import { eventually } from '../support/server';
import { FEEDER, mesh, upload } from './sample-files';

export const QUICK = { network: FEEDER, spec: { requests: [{ bus: 12, mw: 80 }] } };

const onMesh = (side, scenarios) => ({
  network: mesh(side),
  spec: {
    requests: [{ bus: side * side, mw: 5_000 }],
    contingencies: 'all',
    uncertainty: { scenarios },
  },
});

/** Long enough to be caught in the act. */
export const SLOW = onMesh(30, 4_000);
/** Far longer than a test may take. */
export const ENDLESS = onMesh(70, 100_000);

export async function postStudy(server, { network, spec }, rest = {}) {
  const { body } = await server.api('POST /networks', { body: upload('network.m', network) });
  return server.api('POST /studies', { body: { networkId: body.id, spec, ...rest } });
}

export async function queueStudy(server, study, rest = {}) {
  const { status, body } = await postStudy(server, study, rest);
  expect([status, body.detail]).toEqual([202, undefined]);
  return body.id;
}

export function studyWhen(server, id, matches) {
  return eventually(async () => [(await server.api(`GET /studies/${id}`)).body].find(matches));
}

export const isComputing = ({ progress }) => Boolean(progress);
export const isOver = ({ status }) => ['done', 'failed', 'cancelled'].includes(status);
