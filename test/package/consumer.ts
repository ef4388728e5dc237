// Compiled and run against the installed package by .ci/package.
import { openDisplay, PolebridgeError, type ErrorCode } from "polebridge";
import { cd109, encode, horter } from "polebridge/encoders";

function demand(holds: boolean, what: string): void {
  if (!holds) throw new Error(`The installed package fails at ${what}`);
}

demand(
  String.fromCharCode(...encode((out, at) => horter.moveTo(out, at, 8, 3))) === "\\GO:03,08",
  "encoding",
);
demand(
  encode((out, at) => cd109.setLabelLamp(out, at, cd109.Label.Total, cd109.DEFAULT_READINGS)).join() ===
    "27,115,50",
  "enums",
);

const failure: unknown = await openDisplay({ type: "cdp", port: "./absent" }).catch(
  (error: unknown) => error,
);
const code: ErrorCode | undefined = failure instanceof PolebridgeError ? failure.code : undefined;
demand(code === "PORT_MISSING", "reporting a missing port");

// @ts-expect-error The types know the displays.
export const wrong = () => openDisplay({ type: "lcd" });
