// The ADM787 and ADM788 modes of Posiflex, Partner and HP displays.
import {
  beginField,
  endField,
  FieldName,
  placePoint,
  writeFieldText,
  writePoint,
} from "../../shared/till/actions/adm787";
import { Mode } from "../../shared/till/decoder-state";
import { PADDING, stray, styling, text, VENDOR_FRAME } from "./common";
import type { Dialect } from "./dialect";
import { PRINTER_PREAMBLE } from "./printer";

export const ADM787: Dialect = {
  title: "ADM787 and ADM788",
  evidence: { typical: "[0E 0F 1E 1F]" },
  resumeAt: "[0C 0E 0F 1E 1F]",
  modes: (vocabulary) => [
    [
      Mode.Commands,
      [
        ...text(vocabulary, "20-7F", writeFieldText),
        { bytes: "0C", meaning: "Clear the screen", action: beginField, value: FieldName.Screen },
        {
          bytes: "0E",
          meaning: "Clear row 1, and write there",
          action: beginField,
          value: FieldName.FirstRow,
        },
        {
          bytes: "0F",
          meaning: "Clear row 2, and write there",
          action: beginField,
          value: FieldName.SecondRow,
        },
        {
          bytes: "1E",
          meaning: "Clear the left 8 cells of row 2, and write there",
          action: beginField,
          value: FieldName.Left,
        },
        {
          bytes: "1F",
          meaning: "Clear the right 8 cells of row 2, and write there",
          action: beginField,
          value: FieldName.Right,
        },
        { bytes: "0D", meaning: "End of the text", action: endField },
        { bytes: "10 30-39{2}", meaning: "A decimal point before these digits", action: writePoint },
        {
          bytes: "10 [01-07 30-39]?",
          meaning: "A point somewhere in row 1, whose digits become dashes",
          action: placePoint,
        },
        styling("11-12 ..", "Start or stop blinking a row"),
        { ...PADDING, bytes: "[00 0A]+" },
        VENDOR_FRAME,
        ...PRINTER_PREAMBLE,
        stray("1B 20-FF"),
      ],
    ],
  ],
};
