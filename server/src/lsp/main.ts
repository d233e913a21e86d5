import { createConnection } from "./library";
import { Lifecycle } from "./lifecycle";
import { serve } from "./server";

/** The transport comes from the process's arguments. `now` fixes the clock. */
export function start(now?: number): void {
  const lifecycle = new Lifecycle();
  const connection = createConnection({ messageStrategy: lifecycle });
  lifecycle.listen(connection);
  serve(connection, () => now ?? Math.floor(Date.now() / 1000));
}

if (require.main === module) start();
