import * as cd109 from "../../../../shared/displays/cd109/encoder";
import { describeEncoder, slice } from "../vectors";

const { Currency, Label, Thanks, DEFAULT_READINGS: USUAL } = cd109;
const OTHER = { lampDigits: 0, argumentDigits: 0x30, clockDigits: 0, thanksByte: 0x70 };

describeEncoder(
  cd109,
  [
    ["clear", "<0C>"],
    ["cancel", "<18>"],
    ["initialize", "<1B 40>"],
    ["setTime", "<1B 54>2359<0D>", 23, 59, USUAL],
    ["setTime", "<1B 54 00 09 00 05 0D>", 9, 5, OTHER],
    ["showClock", "<1B 44 54>"],
    ...["0", "-12.50", "123456789", "1234567.89", "---------"].map((text) => [
      "showNumber",
      `<1B 51 41>${text}<0D>`,
      ...slice(text),
    ]),
    ["showCursor", "<1B 5F 01>", true, USUAL],
    ["showCursor", "<1B 5F 30>", false, OTHER],
    ["moveTo", "<1B 6C 01>", 1, USUAL],
    ["moveTo", "<1B 6C 39>", 9, OTHER],
    ...[Label.None, Label.Price, Label.Total, Label.Paid, Label.Change].map((label, n) => [
      "setLabelLamp",
      `<1B 73>${n}`,
      label,
      USUAL,
    ]),
    ["setLabelLamp", "<1B 73 04>", Label.Change, OTHER],
    ...[Thanks.Off, Thanks.On, Thanks.Blinking].map((thanks, n) => [
      "setThanksLamp",
      `<1F 50 0${n}>`,
      thanks,
      USUAL,
    ]),
    ["setThanksLamp", "<1F 70 31>", Thanks.On, OTHER],
    ...[
      Currency.None,
      Currency.Yuan,
      Currency.UsDollar,
      Currency.HongKongDollar,
      Currency.All,
      Currency.Rotating,
    ].map((currency, n) => ["setCurrencyLamp", `<1F 73>${n}`, currency, USUAL]),
    ["setCurrencyLamp", "<1F 73 05>", Currency.Rotating, OTHER],
    ["setBrightness", "<14 00>", 0, USUAL],
    ["setBrightness", "<14 37>", 7, OTHER],
  ],
  [
    ["setTime", 24, 0, USUAL],
    ["setTime", 0, 60, USUAL],
    ...["", "1234567890", "12345678.90", "1.2.3", "1,50", " 1", "1/2", "/.", "1:", "+1", "1<0D>"].map(
      (text) => ["showNumber", ...slice(text)],
    ),
    ["moveTo", 0, USUAL],
    ["moveTo", 10, USUAL],
    ["setLabelLamp", 5, USUAL],
    ["setThanksLamp", 3, USUAL],
    ["setCurrencyLamp", 6, USUAL],
    ["setBrightness", 8, USUAL],
    ["setTime", 1, 1, { ...USUAL, clockDigits: "ascii" }],
    ["setLabelLamp", 1, { ...USUAL, lampDigits: 1 }],
    ["setCurrencyLamp", 1, { ...USUAL, lampDigits: undefined }],
    ["setThanksLamp", 1, { ...USUAL, thanksByte: 0x51 }],
    ["showCursor", true, { ...USUAL, argumentDigits: 0x31 }],
    ["setBrightness", 1, { ...USUAL, argumentDigits: NaN }],
  ],
);
