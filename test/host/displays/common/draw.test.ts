import { describe, expect, it } from "vitest";
import { drawDisplay } from "../../../../host/displays/common/draw";

describe("drawDisplay", () => {
  it("boxes the rows", () => {
    expect(drawDisplay({ screen: ["Tea     ", "    1.99"] }).join("\n")).toBe(
      "┌────────┐\n│Tea     │\n│    1.99│\n└────────┘",
    );
  });

  it("shows a CD109's lamps", () => {
    const lamps = { label: "total", currency: "all", thanks: "blinking" } as const;
    expect(drawDisplay({ screen: ["     25.09"], lamps })).toEqual([
      "┌──────────┐ CNY USD HKD",
      "│     25.09│ TOTAL      ",
      "└──────────┘ *THANK YOU*",
    ]);
  });

  it("keeps a CD109's size when it is dark", () => {
    const lamps = { label: "none", currency: "none", thanks: "off" } as const;
    expect(drawDisplay({ screen: ["         "], lamps })[1]).toBe(`│${" ".repeat(10)}│${" ".repeat(12)}`);
  });
});
