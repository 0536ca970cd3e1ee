import { HeadroomClient } from '@headroom/client-sdk';

/** Two loads, each at the end of its own line from the generator. */
export const NETWORK = `function mpc = fork
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 100 0 0 0 1 1 0 230 1 1.1 0.9;
  3 1  60 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [1 160 0 0 0 1 100 1 1000 0];
mpc.branch = [
  1 2 0 0.1 0 200 0 0 0 0 1 -360 360;
  1 3 0 0.1 0 150 0 0 0 0 1 -360 360;
];
`;

/** Two days in which the load is flat but for one peak hour. */
const PROFILE = Array.from({ length: 48 }, (_, hour) => {
  const time = new Date(Date.UTC(2030, 0, 1, hour)).toISOString();
  return `${time},${hour === 18 ? 240 : 160}\n`;
}).join('');

/** Runs a study that gives four products: firm and flexible, at buses 2 and 3. */
export async function smallStudy(server, { hasProfile = false, comment = '', settings = {} } = {}) {
  const { networks, profiles, studies } = new HeadroomClient({
    url: server.url,
    token: server.operatorToken,
  });
  const file = (name, text) => ({ name, bytes: Buffer.from(text) });
  const network = await networks.upload(file('fork.m', `${NETWORK}% ${comment}\n`));
  const profile =
    hasProfile && (await profiles.upload(file('load.csv', `time,area 1\n${PROFILE}`)));
  const { id } = await studies.create({
    networkId: network.id,
    ...(profile && { profileId: profile.id }),
    spec: {
      requests: [2, 3].map((bus) => ({ bus, mw: 150 })),
      uncertainty: { scenarios: 400 },
      ...settings,
    },
  });
  await studies.waitForResult(id);
  return id;
}
