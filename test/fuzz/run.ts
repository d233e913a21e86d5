// Runs each invariant on fresh random input: npm run fuzz [-- SECONDS_EACH]. Keep what fails in test/properties/regressions.test.ts.
import fc from "fast-check";
import { INVARIANTS } from "../support/invariants";

const seconds = Number(process.argv[2] ?? 30);

for (const [name, property] of Object.entries(INVARIANTS)) {
  const result = fc.check(property, { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 });
  console.log(`${result.failed ? "FAILED" : "ok"}: ${name} (${result.numRuns} inputs)`);
  if (!result.failed) continue;
  console.log(JSON.stringify(result.counterexample), String(result.errorInstance?.stack).slice(0, 1500));
  process.exitCode = 1;
}
