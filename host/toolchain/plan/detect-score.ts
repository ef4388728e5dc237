// Compiles what speaks for a dialect into the tables of the scorer.
import { Role, Sign, type ScorePlan } from "../../../shared/detect/score";
import { seekAttention } from "../../../shared/till/actions/flow";
import { endLine } from "../../../shared/till/actions/text";
import type { Action } from "../../../shared/till/decoder-state";
import type { PosSettings } from "../../config/schema";
import { TEXT } from "../../dialects/common";
import type { Command } from "../../dialects/dialect";
import { DIALECTS } from "../../dialects/index";
import { supportOf } from "../../dialects/support";
import { compileGrammar } from "../../text/grammar/compile";
import { vocabularyOf } from "./dialect";

function roleOf(command: Command | undefined): Role {
  if (command === undefined) return Role.Hidden;
  if (command.meaning === TEXT) return Role.Text;
  if (command.action === endLine) return Role.LineEnd;
  if (command.action === seekAttention) return Role.Attention;
  return ["done", "emulated"].includes(supportOf(command)) ? Role.Command : Role.Hidden;
}

/** `actions` are those of the dialect's plan, in its order. */
export function planScore(pos: PosSettings, actions: readonly Action[], hasPrinter: boolean): ScorePlan {
  const dialect = DIALECTS[pos.dialect];
  const { typical, ordinary, borrowed, isPlainText = false } = dialect.evidence;
  const commands = dialect.modes(vocabularyOf(pos), hasPrinter).flatMap(([, each]) => each);
  const signs = [
    { pattern: typical, kind: Sign.Typical },
    { pattern: ordinary, kind: Sign.Ordinary },
    { pattern: borrowed, kind: Sign.Borrowed },
  ];
  return {
    roles: Uint8Array.from(actions, (action) =>
      roleOf(commands.find((command) => command.action === action && !command.stray)),
    ),
    signs: compileGrammar(signs.flatMap(({ pattern, kind }) => (pattern ? [{ pattern, kind }] : []))),
    isPlainText,
  };
}
