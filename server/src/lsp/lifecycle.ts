// What the protocol prescribes for messages before `initialize` and after `shutdown`, which the library lets through.
import type { Connection, Message, MessageStrategy } from "vscode-languageserver";
import { ResponseError } from "./library";

const REFUSE = "getzone/refuse";
const SERVER_NOT_INITIALIZED = -32002;
const INVALID_REQUEST = -32600;

interface Refusal {
  readonly code: number;
  readonly message: string;
}

export class Lifecycle implements MessageStrategy {
  private stage: "new" | "running" | "shut down" = "new";

  /** A request is refused by turning it into one whose only answer is the error. */
  listen(connection: Connection): void {
    connection.onRequest(REFUSE, ({ code, message }: Refusal) => new ResponseError(code, message));
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    const { id, method } = message as { id?: unknown; method?: string };
    const refusal = method === undefined || method === "exit" ? undefined : this.refusalOf(method);
    if (refusal)
      return id === undefined ? undefined : next({ ...message, method: REFUSE, params: refusal } as Message);
    if (method === "initialize") this.stage = "running";
    if (method === "shutdown") this.stage = "shut down";
    return next(message);
  }

  private refusalOf(method: string): Refusal | undefined {
    if (this.stage === "shut down")
      return { code: INVALID_REQUEST, message: "The server has been shut down." };
    if (this.stage === "running")
      return method === "initialize"
        ? { code: INVALID_REQUEST, message: "The server is initialized already." }
        : undefined;
    return method === "initialize"
      ? undefined
      : { code: SERVER_NOT_INITIALIZED, message: `${method} came before initialize.` };
  }
}
