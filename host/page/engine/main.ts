// A worker's entry. All slow work is done here, so that the page never freezes.
import { expose } from "comlink";
import { ConnectedAdapter } from "./connected-adapter";
import * as drafts from "./draft";

const engine = { ...drafts, adapter: new ConnectedAdapter() };

export type Engine = typeof engine;

expose(engine);
