import { format } from "node:util";
import * as mochaModule from "mocha";
import { defineTests } from "./extension";

const Mocha = mochaModule.default;

export function run() {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  // The editor passes on what is logged without formatting it.
  Mocha.reporters.Base.consoleLog = (...args) => console.log(format(...args));
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  defineTests();
  return new Promise((resolve, reject) => {
    const runner = mocha.run((failures) => {
      console.log(`editor: ${runner.stats.passes} passed, ${failures} failed`);
      if (failures > 0 || runner.stats.passes === 0) reject(new Error(`${failures} editor tests failed.`));
      else resolve(undefined);
    });
  });
}
