// Real git, without the settings of whoever runs the tests.
import assert from "node:assert/strict";
import { folderWith, run } from "./tools";

const home = folderWith();
const env = { PATH: process.env.PATH, HOME: home, XDG_CONFIG_HOME: home, GIT_CONFIG_NOSYSTEM: "1" };

export function git(cwd, args, input = undefined) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  const { status, stdout, stderr } = run("git", [...identity, ...args], { cwd, env, input });
  assert.equal(status, 0, `git ${args.join(" ")}: ${stderr}`);
  return stdout;
}
