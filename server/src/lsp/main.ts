import { createConnection } from "./library";
import { serve } from "./server";

/** The transport comes from the process's arguments. `now` fixes the clock. */
export function start(now?: number): void {
  serve(createConnection(), () => now ?? Math.floor(Date.now() / 1000));
}

if (require.main === module) start();
