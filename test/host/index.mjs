// One suite for both extension hosts: Node's, and the web worker's.
import { assert } from "chai";
import commands from "./commands.mjs";
import hover from "./hover.mjs";

const CHECKS = {
  "this is the host that was asked for": () =>
    assert.equal(globalThis.process?.versions?.node ? "node" : "web", process.env.NADIR_HOST),
  ...commands,
  ...hover,
};

export async function run() {
  const problems = [];
  for (const [title, check] of Object.entries(CHECKS)) {
    try {
      await check();
      console.log(`ok ${title}`);
    } catch (error) {
      problems.push(`${title}: ${error.message}`);
    }
  }
  if (problems.length > 0) throw new Error(problems.join("\n"));
}
