import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileToBytecode } from "../../../../host/toolchain/nodemcu/bytecode";
import { compileFirmware } from "../../../../host/toolchain/nodemcu/firmware";
import { lfsSourceOf } from "../../../../host/toolchain/nodemcu/image";
import { lfsImageOf } from "../../../../host/toolchain/nodemcu/lfs-image";
import { configure } from "../../../../host/config/load";
import { LfsImage } from "../../../../host/simulation/nodemcu/lfs";
import { scratch } from "../../../support/cli";

/** NodeMCU's own cross compiler for Lua 5.1, which has to be built from its source. */
const { LUAC_CROSS } = process.env;

test("an image reads back as the functions that went into it", async () => {
  const main = await compileToBytecode(`
    local up = ...
    return function(a) return a == nil, a == true, a == false, a + 0.5, "", "${"long".repeat(30)}\\0\\255", up end`);
  expect(new Set(main.children[0].constants.map((value) => typeof value)).size).toBe(4);
  expect(new LfsImage(lfsImageOf(main)).main).toEqual(main);
});

test("code beyond the partition is refused", async () => {
  const main = await compileToBytecode(`return "${"x".repeat(200_000)}"`);
  expect(() => lfsImageOf(main)).toThrow(/LFS has/);
});

test.skipIf(!LUAC_CROSS)("luac.cross makes the same functions of the firmware", async () => {
  const file = scratch();
  const { source } = lfsSourceOf(
    await compileFirmware(configure({ board: "nodemcu-esp8266", pos: {}, displays: [{ type: "horter" }] })),
  );
  execFileSync(LUAC_CROSS, ["-f", "-s", "-o", file("theirs.img"), file("pages.lua", source)]);
  const ours = new LfsImage(lfsImageOf(await compileToBytecode(source)));
  expect(ours.main).toEqual(new LfsImage(readFileSync(file("theirs.img"))).main.children[0]);
});
