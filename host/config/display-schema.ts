// The settings of a display: those that all have, and those that the records add.
import { z } from "zod";
import type { DisplayFacts } from "../../shared/displays/common/facts";
import { DISPLAY_TYPES, DISPLAYS, typesWhere, type DisplayType } from "../displays/index";
import { choice, flag, size, listing, whole } from "../support/fields";
import { contentSettings } from "./content-schema";
import { portFields, baud, PARITIES } from "./port-schema";

const OWN_SETTINGS: Record<string, z.ZodType> = Object.assign(
  {},
  ...Object.values(DISPLAYS).map(({ settings }) => settings),
);
const ACKNOWLEDGING = typesWhere(({ facts }) => facts.acknowledges);

/** The settings that only some displays have, with those displays. */
export const OWNERS: Record<string, DisplayType[]> = {
  i2c: typesWhere(({ bus }) => bus),
  ack: ACKNOWLEDGING,
  ackTimeoutMs: ACKNOWLEDGING,
  ...Object.fromEntries(
    Object.keys(OWN_SETTINGS).map((key) => [key, typesWhere(({ settings }) => key in settings)]),
  ),
};

const RECORDS = DISPLAY_TYPES.map((type) => DISPLAYS[type]);
const I2C_SETTINGS = Array.from({ length: 256 }, (_, i2c) => i2c).filter((i2c) =>
  RECORDS.some(({ bus }) => bus?.addressOf(i2c) !== undefined),
);

function named(types: DisplayType[]): string {
  return types.map((type) => `\`${type}\``).join(", ");
}

/** As in "Default: 20x2, or 9x1 for `cd109`." */
function defaults(valueOf: (facts: DisplayFacts) => string | number | undefined): string {
  const typesWith = (value: unknown): DisplayType[] => typesWhere(({ facts }) => valueOf(facts) === value);
  const [usual, ...others] = [
    ...new Set(Object.values(DISPLAYS).flatMap(({ facts }) => valueOf(facts) ?? [])),
  ].sort((a, b) => typesWith(b).length - typesWith(a).length);
  return `Default: ${[usual, ...others.map((value) => `${value} for ${named(typesWith(value))}`)].join(", or ")}.`;
}

const ADDRESS_RANGES = OWNERS.i2c
  .map((type) => `${DISPLAYS[type].bus!.range} for ${named([type])}`)
  .join("; ");

const commonSettings = {
  type: choice(DISPLAY_TYPES).describe("Which display it is."),
  size: size.optional().describe(`Columns x rows. ${defaults(({ sizes }) => sizes[0])}`),
  i2c: listing(whole(0, 255), I2C_SETTINGS)
    .optional()
    .describe(`Its address on I2C: ${ADDRESS_RANGES}. Without one, a display that has a UART is on that.`),
  ...portFields,
  baud: listing(
    baud,
    RECORDS.flatMap(({ facts }) => facts.bauds),
  )
    .optional()
    .describe(`The rate that the display is set to. ${defaults(({ bauds }) => bauds[0])}`),
  parity: choice(PARITIES)
    .optional()
    .describe(
      `The parity that it is set to, where it has a choice. ${defaults(({ parities }) => parities[0])}`,
    ),
  ...contentSettings,
  byteGapUs: whole(0, 20_000)
    .optional()
    .describe(`The least pause after each byte. ${defaults(({ byteGapUs }) => byteGapUs)}`),
  frameGapUs: whole(0, 500_000)
    .optional()
    .describe(`The least pause after each frame. ${defaults(({ frameGapUs }) => frameGapUs)}`),
  refreshSeconds: whole(1, 60)
    .default(5)
    .describe("A display at rest is set up and painted again this often, in case it lost power."),
  ack: flag
    .optional()
    .describe(`${named(ACKNOWLEDGING)}: false where its transmit line is not wired. Default: true.`),
  ackTimeoutMs: whole(10, 2000)
    .optional()
    .describe(`${named(ACKNOWLEDGING)}: how long an answer may take. Default: 100.`),
};

/** Only a display's record knows the types of its own settings, so generic code cannot read them. */
const ownSettings: object = Object.fromEntries(
  Object.entries(OWN_SETTINGS).map(([key, schema]) => [
    key,
    schema.describe(`${named(OWNERS[key])}: ${schema.description}`),
  ]),
);

export const displaySchema = z.strictObject({ ...commonSettings, ...ownSettings });

export type DisplaySettings = z.infer<typeof displaySchema>;
