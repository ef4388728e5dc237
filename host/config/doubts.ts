// Settings that are allowed, but probably not what was meant. They get a warning.
import { baudHint } from "../support/bauds";
import { unmeasuredBauds } from "./baud-limits";
import type { Configuration } from "./configuration";
import type { Problem } from "./problems";

function unusualBauds({ ports }: Configuration): Problem[] {
  return ports
    .filter(({ baud }) => baudHint(baud) !== "")
    .map(({ path, baud }) => ({
      path: [...path, "baud"],
      text: `is ${baud}, which is not a usual rate. ${baudHint(baud)}It is used as it stands.`,
    }));
}

export function doubtsOf(configuration: Configuration): Problem[] {
  return [...unusualBauds(configuration), ...unmeasuredBauds(configuration)];
}
