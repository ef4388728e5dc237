import { admitInput, createPosPort, pollPos, loseInput } from "./pos-port";

/** A plan names this, so that only a board with a till carries the code. */
export const POS_DRIVER = { create: createPosPort, admit: admitInput, poll: pollPos, lose: loseInput };
