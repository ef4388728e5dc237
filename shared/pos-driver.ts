import { admitInput, createPosLine, listenToPos, loseInput } from "./pos-line";

/** A plan names this, so that only a board with a till carries the code. */
export const POS_DRIVER = { create: createPosLine, admit: admitInput, listen: listenToPos, lose: loseInput };
