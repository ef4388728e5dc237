import { expect, test } from "vitest";
import { DIALECTS } from "../../../host/dialects/index";
import { sampleSale } from "../../../host/simulation/samples";
import { bridge } from "../../support/bridge";

const TILLS = Object.keys(DIALECTS).flatMap((dialect) =>
  [{ size: "20x2" }, { size: "16x1" }, { size: "20x4" }, { size: "40x2", strictWrap: true }].map((till) => ({
    dialect,
    ...till,
  })),
);

test.each(TILLS)("the sample sale reads right, with no unknown byte, for %j", (pos) => {
  const { wiring, show, core } = bridge(pos);
  const shown = sampleSale(wiring.configuration.settings.pos).steps.map(({ bytes }) =>
    show(bytes).screen.join(" ").replace(/ +/g, " ").trim(),
  );
  const lastRows = ["Total 1.29", "Total 3.78", "Total 6.88", "Change 3.12"];
  const firstRows = ["Milk 1.29", "Rye bread 2.49", "Apples 3.10", "Paid 10.00"];
  const hasOneRow = pos.dialect === "cd109" || (pos.size === "16x1" && !DIALECTS[pos.dialect].fixedSize);
  expect(shown).toEqual(lastRows.map((row, step) => (hasOneRow ? row : `${firstRows[step]} ${row}`)));
  expect(core.pos.decoder.faults.unknownBytes).toBe(0);
});
