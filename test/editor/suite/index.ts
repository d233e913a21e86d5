import { format } from "node:util";
import * as mochaModule from "mocha";
import { closeAll } from "./support";

const Mocha = mochaModule.default;

/** `loadTests` requires the test files, which call the globals that mocha has set by then. */
export function runSuite(loadTests) {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  // The editor passes on what is logged without formatting it.
  Mocha.reporters.Base.consoleLog = (...args) => console.log(format(...args));
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  afterEach(closeAll);
  loadTests();
  return new Promise((resolve, reject) => {
    const runner = mocha.run((failures) => {
      console.log(`editor: ${runner.stats.passes} passed, ${failures} failed`);
      if (failures > 0 || runner.stats.passes === 0) reject(new Error(`${failures} editor tests failed.`));
      else resolve(undefined);
    });
  });
}
