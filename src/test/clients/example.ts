import { Configuration, ErrorReplyFromJSON, type Problem, ResponseError, TwopointApi } from "./twopoint";

async function main(basePath: string, accessToken: string): Promise<void> {
  const api = new TwopointApi(new Configuration({ basePath, accessToken }));

  const problem: Problem = {
    diffusion: [1, 2],
    advection: "-x",
    reaction: 2,
    source: { x: [0, 1], values: [-2, -4] },
    left: 0,
    right: "u' = 2",
    at: [0.5],
  };
  const solution = await api.solve({ problem });
  console.log(`u(0.5) = ${solution.u?.[0].toFixed(6)}`);

  try {
    await api.solve({ problem: { ...problem, source: "2x" } });
  } catch (refusal) {
    if (!(refusal instanceof ResponseError)) throw refusal;
    const error = ErrorReplyFromJSON(await refusal.response.json());
    console.log(`${error.code} at ${error.errors?.[0].pointer}`);
  }
}

void main(process.argv[2], process.argv[3]);
