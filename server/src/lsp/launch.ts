// This is dist/server.js. It is apart from the bundle because compiling that is most of the server's start.
import { join } from "node:path";
import { runCached } from "./code-cache";

runCached(join(__dirname, "server.bundle.js"), module, require);
